package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.Topology;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RepairHoldTest {
    private final Topology whole = new TopologyFiles(IgpOptions.DEFAULT)
            .load(List.of(TopologyFile.of(Path.of("../examples/egress-mpls.yaml"))))
            .topology();
    private final Bench bench = new Bench(whole);

    @BeforeEach
    void policies() {
        bench.put("protected", "{color: 1, path: {from: PE3, to: PE5, protectEgress: true}}");
        bench.put("plain", "{color: 2, path: {from: PE3, to: PE5}}");
    }

    private void failLinksOf(String... routers) {
        bench.follow(Topology.of(
                1,
                whole.nodes(),
                whole.links().stream()
                        .filter(link -> Collections.disjoint(List.of(routers), List.of(link.from(), link.to())))
                        .toList(),
                List.of()));
    }

    private List<String> installed() {
        return Stream.of("P8", "PE3")
                .flatMap(router -> bench.installed.get(router).values().stream()
                        .map(entry -> router + " " + (entry.hasBackup() ? "backup" : entry.getName())))
                .toList();
    }

    @Test
    void theBackupAndThePolicyThatUsesItOutlastTheEgress() {
        failLinksOf("PE5");
        assertThat(installed()).containsExactly("P8 backup", "PE3 protected");

        failLinksOf("PE5", "PE4");
        bench.pass(Holds.DEFAULT.repair().minusSeconds(1));
        assertThat(installed()).containsExactly("P8 backup", "PE3 protected");

        bench.pass(Duration.ofSeconds(1));
        assertThat(installed()).isEmpty();
    }

    @Test
    void aPolicyThatIsDeletedOrChangedMeanwhileIsLetGo() {
        bench.put("changed", "{color: 3, path: {from: PE3, to: PE5, protectEgress: true}}");
        failLinksOf("PE5");

        bench.policies.delete("protected");
        bench.put("changed", "{color: 4, path: {from: PE3, to: PE5, protectEgress: true}}");

        assertThat(installed()).containsExactly("P8 backup");
    }

    @Test
    void aPolicyThatBreaksElsewhereIsNotHeld() {
        failLinksOf("P7");

        assertThat(installed()).doesNotContain("PE3 protected");
    }
}
