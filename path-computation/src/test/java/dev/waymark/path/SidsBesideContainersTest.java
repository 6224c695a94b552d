package dev.waymark.path;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.path.protection.EgressProtection;
import dev.waymark.path.query.Sid;
import org.junit.jupiter.api.Test;

class SidsBesideContainersTest {
    @Test
    void aSidThatIsAlsoAContainerIsNotFree() {
        Net net = Net.line(1, 2);
        for (int router = 1; router <= 2; router++) {
            net.with(router, """
                    'locators':[{'prefix':'fc00:0:N::/48','endSids':[
                      {'sid':'fc00:0:N::','behavior':48,'structure':{'block':32,'node':16,'argument':80}}]}]
                    """.replace("N", String.valueOf(router)));
        }
        EgressProtection protection = net.engine().protection();

        assertThat(protection.obstacle("r1", Sid.address("fc00:0:1:2::")))
                .contains("SID fc00:0:1:2:: is also the container that leads through r1 to r2");
        assertThat(protection.obstacle("r1", Sid.address("fc00:0:1:e000::"))).isEmpty();
    }
}
