package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.igp.IgpOptions;
import dev.waymark.path.PathEngine;
import dev.waymark.path.protection.Reserved;
import dev.waymark.topology.Topology;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RepairHoldTest {
    private static final Instant END = Instant.ofEpochSecond(30);
    private static final StoredPolicy PROTECTED = policy("protected", 1, true);
    private static final List<StoredPolicy> POLICIES = List.of(PROTECTED, policy("plain", 2, false));

    private final Topology whole = new TopologyFiles(IgpOptions.DEFAULT)
            .load(List.of(TopologyFile.of(Path.of("../examples/egress-mpls.yaml"))))
            .topology();
    private final RepairHold hold = new RepairHold();
    private GroupPlan groups = GroupPlan.of(new PathEngine(whole), List.of(), Reserved.NONE);
    private Plan plan = plan(POLICIES);

    private static StoredPolicy policy(String name, int color, boolean protectEgress) {
        return new StoredPolicy(
                Policy.newBuilder()
                        .setName(name)
                        .setColor(color)
                        .setPath(PathRequest.newBuilder()
                                .setFrom("PE3")
                                .setTo("PE5")
                                .setProtectEgress(protectEgress))
                        .build(),
                Instant.EPOCH);
    }

    private Plan plan(List<StoredPolicy> policies) {
        return new Plan(groups.engine(), new PathTimer(new SimpleMeterRegistry()), policies, Map.of());
    }

    private void failLinksOf(String... routers) {
        Topology next = Topology.of(
                1,
                whole.nodes(),
                whole.links().stream()
                        .filter(link -> Collections.disjoint(List.of(routers), List.of(link.from(), link.to())))
                        .toList(),
                List.of());
        hold.note(groups, plan, next, END);
        groups = GroupPlan.of(new PathEngine(next), List.of(), Reserved.NONE);
        plan = plan(POLICIES);
    }

    private List<String> held() {
        Map<String, List<RouterEntry>> entries = new TreeMap<>();
        hold.addTo(entries, plan);
        return entries.entrySet().stream()
                .flatMap(router -> router.getValue().stream()
                        .filter(entry -> !entry.hasContextTable())
                        .map(entry -> router.getKey() + " " + (entry.hasBackup() ? "backup" : entry.getName())))
                .toList();
    }

    @Test
    void theBackupAndThePolicyThatUsesItOutlastTheEgress() {
        failLinksOf("PE5");
        assertThat(held()).containsExactly("P8 backup", "PE3 protected");

        failLinksOf("PE5", "PE4");
        assertThat(hold.expire(END.minusSeconds(1))).isFalse();
        assertThat(held()).containsExactly("P8 backup", "PE3 protected");

        assertThat(hold.expire(END)).isTrue();
        assertThat(held()).isEmpty();
    }

    @Test
    void aPolicyThatIsDeletedMeanwhileDoesNotComeBack() {
        failLinksOf("PE5");
        plan = plan(List.of());
        assertThat(held()).containsExactly("P8 backup");
    }

    @Test
    void aPolicyThatBreaksElsewhereIsNotHeld() {
        failLinksOf("P7");
        assertThat(held()).isEmpty();
    }
}
