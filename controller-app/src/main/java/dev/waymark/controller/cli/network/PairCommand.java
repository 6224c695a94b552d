package dev.waymark.controller.cli.network;

import com.google.common.collect.Iterators;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.controller.cli.client.Network;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.command.NetworkCommand;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.path.graph.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pair",
        description =
                "Compute the cheapest two segment lists that are disjoint on all their branches. Constraints given as flags hold for both.",
        footer = {
            "waymark pair r1 r7 --disjoint node -f core.pcap",
            "waymark pair r1 r7 r2 r8 --minimize te",
            "waymark pair -f core.pcap --requests pairs.jsonl"
        })
@Exits(ExitCode.NO_PATH)
public final class PairCommand extends NetworkCommand {

    @Parameters(
            arity = "0..4",
            paramLabel = "FROM TO [FROM TO]",
            hideParamSyntax = true,
            description = "The ends of both paths, or of the first and then the second.")
    private List<String> ends = new ArrayList<>();

    @Option(names = "--disjoint", paramLabel = "KIND", description = "link (default), node, srlg or node-and-srlg.")
    private PairRequest.@Nullable Disjointness kind;

    @Option(names = "--shortest-first", description = "The first path costs no more than it would alone.")
    private boolean shortestFirst;

    @Mixin
    private PathOptions options = new PathOptions();

    @Option(
            names = "--requests",
            paramLabel = "FILE",
            description =
                    "Answer each line of JSON in FILE (- for standard input) with one. There, each path has its own constraints.")
    private @Nullable Input requests;

    @Override
    public Integer call() {
        if (requests != null) {
            if (!ends.isEmpty() || !options.isEmpty() || kind != null || shortestFirst) {
                throw usageError("with --requests, the routers and constraints belong in the file");
            }
            Network network = network();
            return new Batch<>(
                            line -> Json.read(line, PairRequest.newBuilder()).build(),
                            batch -> Iterators.transform(batch.iterator(), network::pair),
                            terminal())
                    .answer(requests);
        }
        if (ends.size() != 2 && ends.size() != 4) {
            throw usageError("give FROM and TO once or twice, or --requests FILE");
        }
        PairRequest request = PairRequest.newBuilder()
                .setFirst(options.between(ends.get(0), ends.get(1)))
                .setSecond(options.between(ends.get(ends.size() - 2), ends.get(ends.size() - 1)))
                .setDisjoint(Objects.requireNonNullElse(kind, PairRequest.Disjointness.LINK))
                .setShortestFirst(shortestFirst)
                .build();
        return answer(network -> network.pair(request), (pair, terminal) -> print(request, pair, terminal));
    }

    private static void print(PairRequest request, Pair pair, Terminal terminal) {
        Metric metric = Metric.valueOf(request.getFirst().getMinimize().name());
        terminal.line("Disjoint by %s; the sum of the %ss is %s, %s"
                .formatted(
                        Cells.word(pair.getDisjoint()).replace('-', ' ').replace("srlg", "SRLG"),
                        metric.noun(),
                        metric.format(pair.getCost()),
                        pair.getNotProvedOptimal()
                                ? "not proved optimal in the time: no pair has less than "
                                        + metric.format(pair.getLowerBound())
                                : "proved optimal"));
        print("First", request.getFirst(), pair.getFirst(), terminal);
        print("Second", request.getSecond(), pair.getSecond(), terminal);
    }

    private static void print(String title, PathRequest request, Path path, Terminal terminal) {
        terminal.blankLine();
        terminal.line(title + " path, from " + request.getFrom() + " to " + request.getTo());
        PathView.print(path, terminal);
    }
}
