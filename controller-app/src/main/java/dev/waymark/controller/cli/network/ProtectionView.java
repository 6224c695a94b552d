package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Installation;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.Repair;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.List;
import java.util.stream.Stream;

/** Repairs and coverage as people read them. */
public final class ProtectionView {
    private static final int MOST_NAMED = 20;

    private ProtectionView() {}

    static void print(Protection protection, Terminal terminal) {
        terminal.line(protection.getEgress() + " on " + (protection.getDataplane() == Dataplane.SRV6 ? "SRv6" : "MPLS")
                + ": " + protection.getRepairsCount() + " of "
                + Cells.count(protection.getRepairsCount() + protection.getUnprotectedCount(), "PLR")
                + " with a repair");
        Table protectors = new Table("PROTECTOR", "CONTEXT", "COVERS", "SOURCE");
        for (Protection.Protector protector : protection.getProtectorsList()) {
            protectors.add(
                    protector.getNode(),
                    Cells.optional(protector.hasContextLabel(), protector.getContextLabel()) + protector.getMirrorSid(),
                    String.join(",", protector.getCoversList()),
                    (protector.getGroup().isEmpty() ? "advertised" : "group " + protector.getGroup())
                            + (protector.getDefect().isEmpty() ? "" : ", but unusable: " + protector.getDefect()));
        }
        protectors.printAsSection(terminal);
        repairs(protection.getRepairsList(), terminal);
        Table unprotected = new Table("PLR", "HAS NO REPAIR BECAUSE");
        protection.getUnprotectedList().forEach(plr -> unprotected.add(plr.getPlr(), plr.getReason()));
        unprotected.printAsSection(terminal);
    }

    public static void repairs(List<Repair> repairs, Terminal terminal) {
        Table table = new Table("PLR", "PROTECTOR", "IGP", "NEXT HOP", "LINK", "REPAIR");
        Table packets = new Table("PLR", "H.ENCAPS ADDS (SOURCE, DESTINATION)(SRH)");
        Table detours = new Table("PLR", "TAKES A DETOUR BECAUSE");
        for (Repair repair : repairs) {
            NextHop hop = repair.getNextHop();
            table.add(
                    repair.getPlr(),
                    repair.getProtector(),
                    Cells.unsigned(repair.getMetrics().getIgp()),
                    hop.getNode(),
                    hop.getLink(),
                    repair.getLocal() ? "local" : PathView.stack(hop));
            if (repair.hasEncapsulation()) {
                packets.add(repair.getPlr(), headers(repair.getEncapsulation()));
            }
            if (!repair.getDetour().isEmpty()) {
                detours.add(repair.getPlr(), repair.getDetour());
            }
        }
        Stream.of(table, packets, detours).forEach(each -> each.printAsSection(terminal));
    }

    /** In the notation of RFC 8986 section 2. */
    private static String headers(Repair.Encapsulation packet) {
        String outer =
                "(" + (packet.getSource().isEmpty() ? "?" : packet.getSource()) + ", " + packet.getDestination() + ")";
        return packet.getSegmentListCount() == 0
                ? outer
                : outer + "(" + String.join(", ", packet.getSegmentListList()) + "; SL=" + packet.getSegmentsLeft()
                        + ")";
    }

    static void print(Coverage coverage, Terminal terminal) {
        Table egresses = new Table("EGRESS", "PLANE", "PROTECTORS", "REPAIRED PLRS", "COVERS");
        Table gaps = new Table("EGRESS", "PLANE", "PLR", "HAS NO REPAIR BECAUSE");
        for (Coverage.Entry entry : coverage.getEgressesList()) {
            String plane = Cells.word(entry.getDataplane());
            egresses.add(
                    entry.getEgress(),
                    plane,
                    String.join(",", entry.getProtectorsList()),
                    entry.getRepairedCount() + " of " + (entry.getRepairedCount() + entry.getUnprotectedCount()),
                    String.join(",", entry.getCoversList()));
            entry.getUnprotectedList()
                    .forEach(plr -> gaps.add(entry.getEgress(), plane, plr.getPlr(), plr.getReason()));
        }
        List<String> without = coverage.getWithoutProtectorList();
        terminal.line(Cells.count(
                        coverage.getEgressesList().stream()
                                .map(Coverage.Entry::getEgress)
                                .distinct()
                                .count(),
                        "router")
                + " with a protector, " + without.size() + " without"
                + (without.isEmpty() || without.size() > MOST_NAMED ? "" : ": " + String.join(", ", without)));
        egresses.printAsSection(terminal);
        gaps.printAsSection(terminal);
    }

    public static Table installations(List<Installation> installations) {
        Table table = new Table("ROUTER", "ROLE", "ENTRY", "STATE");
        for (Installation each : installations) {
            table.add(
                    each.getRouter(),
                    Cells.word(each.getRole()),
                    each.getEntry(),
                    Cells.word(each.getState())
                            + (each.getRefusal().isEmpty() ? "" : ": " + each.getRefusal())
                            + (each.getConnected() ? "" : " (not connected)"));
        }
        return table;
    }
}
