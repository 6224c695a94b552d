package dev.waymark.topology.audit;

import dev.waymark.api.v1.FindingList;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Findings;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Lists what is wrong in a snapshot. */
public final class Audit {
    private static final Comparator<Finding> ORDER = Comparator.<Finding, FindingList.Severity>comparing(
                    finding -> finding.code().severity(), Comparator.reverseOrder())
            .thenComparing(Finding::code);

    private Audit() {}

    /** The snapshot's own findings and those that follow from it, the most severe first. */
    public static List<Finding> findings(Topology topology) {
        Findings found = new Findings();
        topology.findings().forEach(found::add);
        Visibility visibility = new Visibility(topology);
        PrefixSidChecks prefixSids = new PrefixSidChecks(topology, visibility);
        prefixSids.check(found::add);
        new LocalSidChecks(topology, prefixSids).check(found::add);
        new FlexAlgoChecks(topology, visibility).check(found::add);
        checkRouterIds(topology, found::add);
        return found.list().stream().sorted(ORDER).toList();
    }

    public static FindingList report(Topology topology) {
        FindingList.Builder report = FindingList.newBuilder().setTopologyVersion(topology.version());
        for (Finding finding : findings(topology)) {
            report.addFindings(finding.toMessage());
        }
        return report.build();
    }

    private static void checkRouterIds(Topology topology, Consumer<Finding> findings) {
        Map<IpAddress, String> holders = new HashMap<>();
        for (Node node : topology.nodes()) {
            IpAddress id = node.routerId();
            String first = id == null ? null : holders.putIfAbsent(id, node.name());
            if (id != null && first != null) {
                findings.accept(Finding.duplicateRouterId(id, first, node.name()));
            }
        }
    }

    /** The first few of some names, and how many more there are. */
    static String some(List<String> names) {
        int shown = Math.min(names.size(), 3);
        return String.join(", ", names.subList(0, shown))
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    }
}
