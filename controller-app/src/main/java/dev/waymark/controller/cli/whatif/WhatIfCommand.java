package dev.waymark.controller.cli.whatif;

import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.command.LimitOption;
import dev.waymark.controller.whatif.Forecast;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "what-if",
        description =
                "Show what failures, drains or new metrics would do to the policies. All the changes happen together, on a copy: nothing is stored or pushed.",
        footer = {
            "waymark what-if --fail-links r1--r2",
            "waymark what-if --drain-nodes r4 --set-delay r2--r3=20ms --exit-code",
            "waymark what-if --fail-nodes r5 -f core.pcap --policies policies.yaml",
            "waymark what-if --changes works.yaml"
        })
@Exits(ExitCode.HARM)
public final class WhatIfCommand extends ForecastCommand {
    @Mixin
    private ChangeOptions flags = new ChangeOptions();

    @Option(
            names = "--changes",
            paramLabel = "FILE",
            description = "A what-if request in YAML or JSON. The flags add to it.")
    private @Nullable Input changes;

    @Mixin
    private LimitOption limit = new LimitOption();

    @Option(names = "--exit-code", description = Harms.EXIT_CODE)
    private boolean exitCode;

    @Override
    public Integer call() {
        WhatIfRequest request = request();
        Optional<Forecast> files = files();
        WhatIf answer = terminal()
                .during(
                        "Computing",
                        () -> files.isPresent()
                                ? files.get().whatIf(request)
                                : controller().whatIfs().whatIf(request));
        WhatIfView view = new WhatIfView(request, 0);
        show(answer, view::print);
        return exitCode && view.isHarmful(answer) ? ExitCode.HARM : ExitCode.OK;
    }

    private WhatIfRequest request() {
        flags.repeated().ifPresent(name -> {
            throw usageError(name + " is given twice");
        });
        WhatIfRequest given = flags.request();
        require(
                given.getMetricsCount() > 0 || !isGiven("--one-way"),
                "--one-way needs --set-igp, --set-te or --set-delay");
        require(
                changes != null || !given.equals(WhatIfRequest.getDefaultInstance()),
                "give a change, such as --fail-links r1--r2 or --drain-nodes r4");
        WhatIfRequest.Builder request =
                changes == null ? WhatIfRequest.newBuilder() : changes.readInto(WhatIfRequest.newBuilder());
        if (request.getLimit() == 0 || isGiven("--limit")) {
            request.setLimit(limit.limit());
        }
        return request.mergeFrom(given).build();
    }
}
