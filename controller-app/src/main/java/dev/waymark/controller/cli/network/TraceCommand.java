package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.NetworkCommand;
import dev.waymark.controller.cli.command.Numbers;
import dev.waymark.path.query.Sid;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "trace",
        description = "Show what each router does with a label stack or SID list, on all branches.",
        footer = {"waymark trace r1 30003 14006 20008 -f core.pcap", "waymark trace r9 2001:db8:2:4:: 2001:db8:5:4::"})
@Exits(ExitCode.NO_PATH)
public final class TraceCommand extends NetworkCommand {
    @Parameters(
            index = "0",
            paramLabel = "ROUTER",
            description = "The router that reads the first entry: a name, router ID or address.")
    private String from = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            split = "[, ]+",
            splitSynopsisLabel = ",",
            paramLabel = "LABEL|SID",
            converter = Numbers.LabelOrSid.class,
            description = "The stack, top label or active SID first.")
    private List<Sid> stack = new ArrayList<>();

    private boolean delivered;

    @Override
    public Integer call() {
        TraceRequest.Builder request = TraceRequest.newBuilder().setFrom(from);
        stack.forEach(entry -> entry.writeTo(request::addLabels, request::addSids));
        if (request.getLabelsCount() > 0 && request.getSidsCount() > 0) {
            throw usageError("give either labels or SIDs");
        }
        answer(
                network -> {
                    PacketTrace trace = network.trace(request.build());
                    delivered = trace.getDelivered();
                    return trace;
                },
                TraceView::print);
        return delivered ? ExitCode.OK : ExitCode.NO_PATH;
    }
}
