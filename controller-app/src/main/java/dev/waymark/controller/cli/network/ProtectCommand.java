package dev.waymark.controller.cli.network;

import com.google.common.collect.Iterators;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.controller.cli.client.Network;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.command.NetworkCommand;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "protect",
        description =
                "Compute the repair of each router next to an egress. With no egress, show the coverage of the whole network.",
        footer = {
            "waymark protect r7 --dataplane srv6 -f core.pcap",
            "waymark protect",
            "waymark protect -f core.pcap --requests requests.jsonl"
        })
public final class ProtectCommand extends NetworkCommand {
    @Parameters(arity = "0..1", paramLabel = "EGRESS", description = "A name, router ID or address.")
    private @Nullable String egress;

    @Option(names = "--dataplane", paramLabel = "PLANE", description = "mpls (default) or srv6.")
    private @Nullable Dataplane plane;

    @Option(
            names = "--covering",
            paramLabel = "ADDRESS",
            description = "Count only the mirrors that cover this address or SID of the egress.")
    private String covering = "";

    @Option(
            names = "--requests",
            paramLabel = "FILE",
            description = "Answer each line of JSON in FILE (- for standard input) with one.")
    private @Nullable Input requests;

    @Override
    public Integer call() {
        if (egress == null && (plane != null || !covering.isEmpty())) {
            throw usageError("--dataplane and --covering need an EGRESS");
        }
        if (requests != null) {
            if (egress != null) {
                throw usageError("with --requests, the egress belongs in the file");
            }
            Network network = network();
            return new Batch<>(
                            line -> Json.read(line, ProtectionRequest.newBuilder())
                                    .build(),
                            batch -> Iterators.transform(batch.iterator(), network::protect),
                            terminal())
                    .answer(requests);
        }
        if (egress == null) {
            return answer(Network::coverage, ProtectionView::print);
        }
        ProtectionRequest request = ProtectionRequest.newBuilder()
                .setEgress(egress)
                .setDataplane(Objects.requireNonNullElse(plane, Dataplane.MPLS))
                .setCovering(covering)
                .build();
        return answer(network -> network.protect(request), ProtectionView::print);
    }
}
