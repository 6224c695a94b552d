package dev.waymark.igp.isis.listener;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.Source;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.link.Port;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.source.SourceStatus;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A listener on a link whose other end and clock are the test's. Whatever it sends is checked for harm. */
final class Bench {
    static final long SELF = 0x99;
    static final long MAC = 0x50;

    long self = SELF;
    NetworkType network = NetworkType.POINT_TO_POINT;
    Set<Integer> levels = Set.of(2);
    List<String> areas = List.of("49.0001");
    List<Key> helloKeys = List.of();
    List<Key> lspKeys = List.of();
    Port port = port(1500, "10.0.0.99", "fe80::99");

    final RecordedFeed level1 = new RecordedFeed();
    final RecordedFeed level2 = new RecordedFeed();
    final List<Sent> sent = new ArrayList<>();
    Instant now = Instant.parse("2026-01-01T00:00:00Z");
    final SourceStatus status = new SourceStatus(() -> now);
    IsisListener listener;

    static Port port(int mtu, String... addresses) {
        return new Port(
                "eth0",
                7,
                mtu,
                MAC,
                Stream.of(addresses)
                        .map(text -> new Port.Address(IpAddress.parse(text), 24))
                        .toList());
    }

    static Key key(Key.Algorithm algorithm, String secret) {
        return new Key(1, algorithm, Secret.of(secret));
    }

    Bench start() {
        IsisSettings settings = new IsisSettings(
                new SystemId(self),
                areas,
                levels,
                network,
                "wm",
                Duration.ofSeconds(3),
                Duration.ofSeconds(30),
                helloKeys,
                lspKeys,
                lspKeys);
        listener = new IsisListener(settings, IgpOptions.DEFAULT, level -> level == 1 ? level1 : level2, status);
        plugIn();
        return this;
    }

    void plugIn() {
        listener.up(port, this::transmit, now);
    }

    private void transmit(byte[] to, byte[] packet) {
        Sent pdu = new Sent(new BigInteger(1, to).longValue(), packet);
        pdu.isHarmless(self, port.mtu());
        sent.add(pdu);
    }

    /** Delivers a burst, and lets 50 ms pass. */
    void from(Router router, byte[]... pdus) {
        for (byte[] pdu : pdus) {
            listener.receive(PduWriter.octets(6, router.mac), new byte[6], pdu, now);
        }
        step(50);
    }

    void step(int millis) {
        now = now.plusMillis(millis);
        listener.tick(now);
    }

    /** Lets time pass, in which a router says the same each second. */
    void repeat(int seconds, Router router, byte[]... pdus) {
        for (int i = 0; i < seconds; i++) {
            from(router, pdus);
            step(950);
        }
    }

    void shakeHands(Router router) {
        if (network == NetworkType.BROADCAST) {
            levels.stream().sorted().forEach(level -> from(router, router.lanHello(level, true)));
        } else {
            from(router, router.hello(2));
            from(router, router.hello(0));
        }
    }

    /** Brings an adjacency up, over which a level-2 database comes. */
    void synchronise(Router router, byte[]... lsps) {
        shakeHands(router);
        from(router, router.csnp(lsps));
        from(router, lsps);
        step(500);
    }

    List<Sent> sent(Set<Integer> types) {
        return sent.stream().filter(pdu -> types.contains(pdu.type())).toList();
    }

    Sent last(Set<Integer> types) {
        return Iterables.getLast(sent(types));
    }

    List<String> psnpEntries() {
        return sent(Sent.PSNPS).stream().flatMap(pdu -> pdu.entries().stream()).toList();
    }

    List<String> neighbours() {
        return status.read().getNeighboursList().stream()
                .map(each -> each.getId() + " " + each.getState())
                .toList();
    }

    void is(Source.State state, String... reason) {
        Source source = status.read();
        assertThat(source.getState()).as(source.getReason()).isEqualTo(state);
        if (reason.length == 0) {
            assertThat(source.getReason()).isEmpty();
        } else {
            assertThat(source.getReason()).contains(reason);
        }
    }
}
