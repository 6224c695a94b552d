package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.RouteTables;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import picocli.CommandLine.Command;

@Command(
        name = "routes",
        description = "Show the IP routes that routers derive from the IGP.",
        footer = "waymark routes r1 -f core.pcap")
public final class RoutesCommand extends TablesCommand {
    @Override
    public Integer call() {
        RouteTables tables = network().routeTables(request());
        if (json) {
            terminal().json(tables);
            return ExitCode.OK;
        }
        Table table = new Table("ROUTER", "PREFIX", "TYPE", "AREA", "METRIC", "NEXT HOPS");
        for (RouteTables.Router router : tables.getRoutersList()) {
            for (RouteTables.Route route : router.getRoutesList()) {
                table.add(
                        router.getNode(),
                        route.getPrefix(),
                        Cells.word(route.getType()),
                        route.getArea(),
                        route.getMetric()
                                + (route.getExternalMetric() == 0
                                        ? ""
                                        : "/" + Cells.unsigned(route.getExternalMetric())),
                        route.getLocal() ? "local" : Cells.list(route.getNextHopsList(), RouteTables.Hop::getLink));
            }
        }
        table.print(terminal());
        return ExitCode.OK;
    }
}
