package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.LabelTables;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.topology.Label;
import picocli.CommandLine.Command;

@Command(
        name = "lfib",
        description = "Show the label tables that routers derive from Prefix-SIDs.",
        footer = "waymark lfib r1 -f core.pcap")
public final class LfibCommand extends TablesCommand {
    @Override
    public Integer call() {
        LabelTables tables = network().labelTables(request());
        if (json) {
            terminal().json(tables);
            return ExitCode.OK;
        }
        Table table = new Table("ROUTER", "IN", "PREFIX", "ALGO", "OUT", "NEXT HOP", "LINK");
        for (LabelTables.Router router : tables.getRoutersList()) {
            for (LabelTables.Entry entry : router.getEntriesList()) {
                if (entry.getLocal()) {
                    table.add(
                            router.getNode(),
                            entry.getInLabel(),
                            entry.getPrefix(),
                            entry.getAlgorithm(),
                            "local",
                            "",
                            "");
                }
                for (LabelTables.Hop hop : entry.getNextHopsList()) {
                    table.add(
                            router.getNode(),
                            entry.getInLabel(),
                            entry.getPrefix(),
                            entry.getAlgorithm(),
                            out(hop),
                            hop.getNode(),
                            hop.getLink());
                }
            }
        }
        table.print(terminal());
        return ExitCode.OK;
    }

    private static String out(LabelTables.Hop hop) {
        if (!hop.hasOutLabel()) {
            return hop.getLdp() ? "ldp" : "no label";
        }
        Label label = new Label(hop.getOutLabel());
        return label.equals(Label.IMPLICIT_NULL) ? "pop" : label.isReserved() ? "explicit null" : label.toString();
    }
}
