package dev.waymark.topology.merge;

import static dev.waymark.topology.merge.Router.BACKBONE;
import static dev.waymark.topology.merge.Router.addresses;
import static dev.waymark.topology.merge.Router.router;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.topology.Link;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.DocumentReader;
import dev.waymark.topology.document.Overlay;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class NotesTest {
    private static final LinkEnds ONE = addresses("10.0.1.1", "10.0.1.2");
    private static final LinkEnds TWO = addresses("10.0.2.1", "10.0.2.2");

    private static Overlay notes(String yaml) {
        return Overlay.ofNotes(
                DocumentReader.read(new ByteArrayInputStream(yaml.getBytes(StandardCharsets.UTF_8))), "notes.yaml");
    }

    @Test
    void notesBringBackNothingThatIsDownAndDoNotMoveToAParallelLink() {
        TopologyBuilder builder = Router.given(
                router(BACKBONE, 1).to(2, ONE).to(2, TWO),
                router(BACKBONE, 2).to(1, ONE.reversed()).to(1, TWO.reversed()));
        builder.add(notes("""
                nodes: [{name: r1, msd: 3}, {name: r3, msd: 4}]
                links: [{id: "r1:r2:10.0.1.1", from: r1, to: r2, srlgs: [7]}]"""));
        Topology before = builder.build(1);
        assertThat(before.nodes()).extracting(node -> node.capabilities().msd()).containsExactly(3, null);
        assertThat(before.links())
                .filteredOn(link -> !link.te().srlgs().isEmpty())
                .extracting(Link::id)
                .containsExactly("r1:r2:10.0.1.1");

        builder.put(router(BACKBONE, 1).to(2, TWO).advert());
        builder.put(router(BACKBONE, 2).to(1, TWO.reversed()).advert());

        Topology after = builder.build(2);
        assertThat(after.links()).hasSize(2).allMatch(link -> link.te().srlgs().isEmpty());
        assertThat(after.findings())
                .extracting(finding -> finding.object() + ": " + finding.problem())
                .containsExactly(
                        "notes.yaml: nodes[1] (r3): no source shows this router",
                        "notes.yaml: links[0] (r1 to r2): no source shows this link");
    }

    @Test
    void notesCannotSetAMetric() {
        assertThatThrownBy(() -> notes("links: [{from: r1, to: r2, metric: 5}]"))
                .hasMessageContaining("links[0] (r1 to r2): a link's metric and areas come from");
    }
}
