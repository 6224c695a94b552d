package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.Doc;
import dev.waymark.controller.cli.client.PastNetwork;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.NetworkCommand;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "topology",
        description = "Show the routers, links and SIDs. With --json, a document that -f reads back.",
        footer = "waymark topology -f core.pcap")
public final class TopologyCommand extends NetworkCommand {
    @Option(names = "--at", paramLabel = "WHEN", description = PastNetwork.AT)
    private @Nullable String at;

    @Override
    public Integer call() {
        Doc.TopologyDocument topology = at == null ? network().topology() : past(at).topology();
        Terminal terminal = terminal();
        if (json) {
            terminal.json(topology);
            return ExitCode.OK;
        }
        terminal.line(Cells.count(topology.getNodesCount(), "router") + ", "
                + Cells.count(topology.getLinksCount(), "directed link"));
        Stream.of(routers(topology), links(topology), bindings(topology), mirrors(topology))
                .forEach(table -> table.printAsSection(terminal));
        return ExitCode.OK;
    }

    private static Table routers(Doc.TopologyDocument topology) {
        Table table = new Table("ROUTER", "ROUTER ID", "SRGB", "MSD", "SID INDEXES", "LOCATORS", "FLAGS");
        for (Doc.Node node : topology.getNodesList()) {
            table.add(
                    node.getName(),
                    node.getRouterId(),
                    Cells.list(
                            node.getSrgbList(),
                            range -> range.getStart() + "-" + (range.getStart() + range.getSize() - 1)),
                    Cells.optional(node.hasMsd(), node.getMsd()),
                    Cells.list(
                            node.getPrefixSidsList().stream()
                                    .filter(sid -> !sid.getReadvertised() && !sid.hasLabel())
                                    .toList(),
                            sid -> Cells.unsigned(sid.getIndex())),
                    Cells.list(node.getLocatorsList(), Doc.Locator::getPrefix),
                    ((node.getOverload() ? "overload " : "") + (node.getLdp() ? "ldp" : "")).strip());
        }
        return table;
    }

    private static Table links(Doc.TopologyDocument topology) {
        Table table = new Table("LINK", "FROM", "TO", "AREAS", "IGP", "TE", "DELAY", "GROUPS", "SRLGS", "ADJ-SIDS");
        for (Doc.Link link : topology.getLinksList()) {
            table.add(
                    link.getId(),
                    link.getFrom(),
                    link.getTo(),
                    String.join(",", link.getAreasList()),
                    Cells.unsigned(link.getMetric()),
                    Cells.optional(link.hasTeMetric(), link.getTeMetric()),
                    link.hasDelayUs() ? Cells.delay(link.getDelayUs()) : "",
                    Cells.list(link.getAdminGroupsList(), Cells::unsigned),
                    Cells.list(link.getSrlgsList(), Cells::unsigned),
                    Stream.concat(
                                    link.getAdjSidsList().stream().map(sid -> Cells.unsigned(sid.getLabel())),
                                    link.getEndXSidsList().stream().map(Doc.Srv6Sid::getSid))
                            .collect(Collectors.joining(",")));
        }
        return table;
    }

    private static Table bindings(Doc.TopologyDocument topology) {
        Table table = new Table("ROUTER", "BINDING", "FEC", "ERO", "BACKUP ERO");
        for (Doc.Node node : topology.getNodesList()) {
            for (Doc.Binding binding : node.getBindingsList()) {
                table.add(
                        node.getName(),
                        binding.getLabel(),
                        binding.getFec(),
                        ero(binding.getEroList()),
                        ero(binding.getBackupEroList()));
            }
        }
        return table;
    }

    private static String ero(List<Doc.Binding.Hop> hops) {
        return hops.stream()
                .map(hop -> hop.getAddress() + (hop.getLoose() ? "(loose)" : ""))
                .collect(Collectors.joining(" "));
    }

    private static Table mirrors(Doc.TopologyDocument topology) {
        Table table = new Table("ROUTER", "MIRROR", "PROTECTS");
        for (Doc.Node node : topology.getNodesList()) {
            for (Doc.Mirror mirror : node.getMirrorsList()) {
                List<String> protects = new ArrayList<>(List.of(mirror.getContext(), mirror.getProtects()));
                protects.addAll(mirror.getProtectedLocatorsList());
                protects.addAll(mirror.getProtectedSidsList());
                protects.removeIf(String::isEmpty);
                table.add(
                        node.getName(),
                        mirror.hasLabel() ? mirror.getLabel() : mirror.getSid(),
                        String.join(" ", protects));
            }
        }
        return table;
    }
}
