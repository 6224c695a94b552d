package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.TablesRequest;
import dev.waymark.controller.cli.command.NetworkCommand;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A command that prints a table of some or all routers. */
abstract class TablesCommand extends NetworkCommand {
    @Parameters(paramLabel = "ROUTER", description = "The routers to show. Default: all.")
    private List<String> routers = new ArrayList<>();

    final TablesRequest request() {
        return TablesRequest.newBuilder().addAllNodes(routers).build();
    }
}
