package dev.waymark.controller.cli.network;

import com.google.common.collect.Iterators;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.controller.cli.client.Network;
import dev.waymark.controller.cli.client.PastNetwork;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.command.NetworkCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "path",
        description = "Compute the best segment list, and prove it by a forwarding walk.",
        footer = {
            "waymark path r1 r7 --minimize delay -f core.pcap",
            "waymark path r1 r7 --dataplane srv6 --max-delay 30ms --exclude-nodes r4",
            "waymark path r1 r7 --at 2h",
            "waymark path -f core.pcap --requests requests.jsonl"
        })
@Exits(ExitCode.NO_PATH)
public final class PathCommand extends NetworkCommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "FROM",
            description = "The headend: a name, router ID or address.")
    private @Nullable String from;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TO",
            description = "The endpoint, likewise, or an anycast address.")
    private @Nullable String to;

    @Mixin
    private PathOptions options = new PathOptions();

    @Option(
            names = "--requests",
            paramLabel = "FILE",
            description = "Answer each line of JSON in FILE (- for standard input) with one.")
    private @Nullable Input requests;

    @Option(names = "--at", paramLabel = "WHEN", description = PastNetwork.AT)
    private @Nullable String at;

    @Override
    public Integer call() {
        if (requests != null) {
            if (from != null || !options.isEmpty()) {
                throw usageError("with --requests, the routers and constraints belong in the file");
            }
            if (at != null) {
                throw usageError(
                        "--at answers one request; for many, save `waymark topology --at WHEN --json` and give it with -f");
            }
            Network network = network();
            return new Batch<>(
                            line -> Json.read(line, PathRequest.newBuilder()).build(),
                            batch -> Iterators.transform(network.paths(batch), PathCommand::pathOf),
                            terminal())
                    .answer(requests);
        }
        if (from == null || to == null) {
            throw usageError("give FROM and TO, or --requests FILE");
        }
        PathRequest request = options.between(from, to);
        return at == null
                ? answer(network -> network.path(request), PathView::print)
                : show(past(at).path(request), PathView::print);
    }

    private static Path pathOf(PathResult result) {
        if (result.hasError()) {
            throw new WaymarkException(
                    result.getError().getCode(), result.getError().getMessage());
        }
        return result.getPath();
    }
}
