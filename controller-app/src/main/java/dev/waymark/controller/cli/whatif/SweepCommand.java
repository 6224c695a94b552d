package dev.waymark.controller.cli.whatif;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.Harm;
import dev.waymark.api.v1.SingleFailure;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.LimitOption;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Progress;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.whatif.Forecast;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description =
                "Fail each link, router and SRLG alone, and rank the failures by their harm. Nothing is stored or pushed. Ctrl-C stops it, also on the controller.",
        footer = {
            "waymark sweep",
            "waymark sweep --failures link,srlg --limit 10 --exit-code",
            "waymark sweep -f core.pcap --policies policies.yaml"
        })
@Exits(ExitCode.HARM)
public final class SweepCommand extends ForecastCommand {
    private static final int MOST_LISTED = 10_000;

    @Option(names = "--failures", paramLabel = "KIND", split = ",", description = "Try only these: link, node or srlg.")
    private List<SingleFailure.Kind> kinds = new ArrayList<>();

    @Mixin
    private LimitOption limit = new LimitOption();

    @Option(
            names = "--exit-code",
            description =
                    "Exit with 11 if some failure would make a policy break, or lose its bounds, protection or disjointness. That of its own headend or endpoint does not count.")
    private boolean exitCode;

    @Override
    public Integer call() {
        // The verdict is about all failures, however few are shown.
        SweepRequest request = SweepRequest.newBuilder()
                .addAllKinds(kinds)
                .setLimit(MOST_LISTED)
                .build();
        Optional<Forecast> files = files();
        Sweep all;
        try (Progress progress = terminal().progress("Trying failures", Progress.Unit.ITEMS)) {
            Consumer<SweepEvent> report = event -> progress.set(event.getDone(), event.getTotal());
            all = files.isPresent()
                    ? files.get().sweep(request, report)
                    : controller().whatIfs().sweep(request, report);
        }
        long harmful = all.getFailuresList().stream()
                .map(SingleFailure::getHarm)
                .filter(Harms::avoidable)
                .count();
        Sweep shown = all.toBuilder()
                .clearFailures()
                .addAllFailures(Iterables.limit(all.getFailuresList(), limit.limit()))
                .build();
        show(shown, (sweep, terminal) -> print(sweep, harmful, terminal));
        return exitCode && harmful > 0 ? ExitCode.HARM : ExitCode.OK;
    }

    private static void print(Sweep sweep, long harmful, Terminal terminal) {
        String tried = Cells.count(sweep.getTried(), "single failure");
        terminal.line(
                harmful == 0
                        ? "No harm: none of " + tried
                                + " breaks a policy between its ends, or takes its bounds, protection or disjointness."
                        : "HARM: " + harmful + " of " + tried
                                + " would break a policy, or take its bounds, protection or disjointness.");
        terminal.line(sweep.getHarmful() + " would be felt by some of the " + Cells.policies(sweep.getPolicies())
                + " with a path"
                + (sweep.getTopologyVersion() == 0 ? "" : ", on topology version " + sweep.getTopologyVersion()) + ".");
        Table table = new Table("RANK", "FAILURE", "POLICIES", "ADDED DELAY", "WORST HIT");
        int rank = 0;
        for (SingleFailure failure : sweep.getFailuresList()) {
            Harm harm = failure.getHarm();
            table.add(
                    ++rank,
                    name(failure),
                    Harms.words(harm) + (harm.getCarried() == 0 ? "" : "; " + harm.getCarried() + " carried"),
                    harm.getAddedDelayUs() == 0 ? "" : Cells.delay(harm.getAddedDelayUs()),
                    String.join(",", failure.getWorstList()));
        }
        table.printAsSection(terminal);
        List<String> further = new ArrayList<>();
        if (sweep.getHarmful() > rank) {
            further.add("And " + (sweep.getHarmful() - rank) + " more; raise --limit to see them.");
        }
        if (rank > 0) {
            SingleFailure worst = sweep.getFailures(0);
            further.add("`what-if --fail-" + Cells.word(worst.getKind()) + "s " + Cells.shellWord(worst.getName())
                    + "` has the details of the first.");
        }
        terminal.section(further);
        sweep.getWarningsList().forEach(terminal::warn);
    }

    private static String name(SingleFailure failure) {
        return switch (failure.getKind()) {
            case LINK ->
                "link " + failure.getName()
                        + (failure.getName().startsWith(failure.getFrom() + ":" + failure.getTo())
                                ? ""
                                : " (" + failure.getFrom() + "--" + failure.getTo() + ")");
            case NODE -> "router " + failure.getName();
            default -> "SRLG " + failure.getName();
        };
    }
}
