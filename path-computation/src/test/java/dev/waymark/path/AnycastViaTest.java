package dev.waymark.path;

import static dev.waymark.path.Net.list;
import static dev.waymark.path.Net.wire;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnycastViaTest {
    private static final String VIA = "'via':['192.0.2.100']";

    /** r2 and r3 share the anycast prefix. The way on is dearer from r3. */
    private final Net net = Net.line(1, 2, 4, 5)
            .row(1, 3)
            .link(3, 4, 30)
            .edit("r3-r1", link -> link.setMetric(90))
            .edit("r2-r1", link -> link.setMetric(90))
            .edit("r4-r2", link -> link.setMetric(30));

    AnycastViaTest() {
        for (int owner : List.of(2, 3)) {
            net.with(
                    owner,
                    "'prefixSids':[{'prefix':'192.0.2.100/32','index':100}],'locators':[{'prefix':'2001:db8:aa::/48','endSid':'2001:db8:aa::1'}]");
        }
    }

    @Test
    void theListGoesOnFromEveryOwnerThatIsReached() {
        Path path = net.path(1, 5, VIA);

        assertThat(list(path)).isEqualTo("16100 16005");
        assertThat(wire(path)).containsExactly("r1-r2 [16005]", "r1-r3 [16005]");
        assertThat(path.getMetrics().getIgp()).isEqualTo(50);
        assertThat(path.getWarningsList()).isEmpty();
        assertThat(list(net.path(1, 5, "'dataplane':'SRV6','via':['2001:db8:aa::1']")))
                .isEqualTo("2001:db8:aa::1 2001:db8:5::1");
    }

    @Test
    void ownersWithUnlikeSrgbsNeedALabelThatBothReadAlike() {
        net.edit(3, owner -> owner.getSrgbBuilder(0).setStart(20000));
        assertThat(list(net.path(1, 5, VIA)))
                .as("both have the Adj-SID 15004 towards r4")
                .isEqualTo("16100 15004 16005");

        net.links().forEach(Doc.Link.Builder::clearAdjSids);
        assertThatThrownBy(() -> net.path(1, 5, VIA))
                .hasMessageEndingWith("its owners' SRGBs differ: r2 has 16000-16999, r3 has 20000-20999");
    }

    @Test
    void anOwnerThatIsNotReachedAndReadsTheLabelOtherwiseIsAWarning() {
        Path path = net.edit(3, owner -> owner.getSrgbBuilder(0).setStart(20000))
                .edit("r1-r3", link -> link.setMetric(11))
                .path(1, 5, VIA);

        assertThat(list(path)).isEqualTo("16100 16005");
        assertThat(path.getWarnings(0)).startsWith("label 16005 does not mean the same at r3");
    }

    @Test
    void aHeadendIsNoWaypointOfItsOwn() {
        assertThatThrownBy(() -> net.path(2, 5, VIA))
                .hasMessage("via: the headend itself has the anycast prefix 192.0.2.100/32");
    }
}
