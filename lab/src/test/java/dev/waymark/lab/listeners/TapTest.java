package dev.waymark.lab.listeners;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.topology.Link;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("listeners")
class TapTest {
    @ParameterizedTest
    @EnumSource(Igp.class)
    void learnsWhatTwoRoutersExchangeAndSendsNothing(Igp igp) throws IOException {
        try (Lab lab = new Lab()) {
            List<FrrRouter> routers = List.of(lab.router(1), lab.router(2));
            Machine host = lab.machine("tap", 99);
            host.sh("echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6");
            lab.lan(1, routers.get(0).machine(), routers.get(1).machine());
            lab.mirror(1, host);
            try (Watcher tap = Watcher.tap(host, "eth1", Source.Protocol.valueOf(igp.name()))) {
                tap.await(Source.State.CONNECTING);
                routers.forEach(router -> router.start(
                        igp.daemon(),
                        igp.router(router.number()) + igp.port("eth1", NetworkType.POINT_TO_POINT, 10, "")));
                eventually(() -> assertThat(tap.topology().links())
                        .extracting(Link::metric)
                        .containsExactly(10L, 10L));

                routers.get(0).configure(igp.daemon(), igp.metric("eth1", 25));

                eventually(() -> assertThat(tap.topology().links())
                        .extracting(Link::metric)
                        .containsExactly(25L, 10L));
                assertThat(tap.status().getState()).isEqualTo(Source.State.LISTENING);
                assertThat(tap.status().getReason()).contains("may be incomplete");
                assertThat(host.sh("awk '$1 == \"eth1:\" {print $11}' /proc/self/net/dev"))
                        .as("frames sent")
                        .isEqualTo("0");
            }
        }
    }
}
