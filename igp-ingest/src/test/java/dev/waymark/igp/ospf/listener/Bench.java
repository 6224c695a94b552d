package dev.waymark.igp.ospf.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.link.Port;
import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A listener with the ID 192.0.2.100 on a link whose time and routers a test controls. Hellos are 10 s apart, and routers are dead after
 * 40. Every packet that the listener sends is checked for being passive.
 */
final class Bench implements Feed {
    static final int LISTENER = 100;
    static final Instant START = Instant.ofEpochSecond(0x7000_0000);

    /** What the listener sent. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sent(String to, byte[] packet, int header) {
        int type() {
            return packet[1];
        }

        ByteBuffer body() {
            return ByteBuffer.wrap(packet, header, ByteBuffer.wrap(packet).getChar(2) - header)
                    .slice();
        }

        String hex() {
            return HexFormat.of().formatHex(packet, header, header + body().remaining());
        }
    }

    final OspfSettings settings;
    final SourceStatus status = new SourceStatus(() -> START);
    final OspfListener listener;
    final List<Sent> sent = new ArrayList<>();
    final List<String> calls = new ArrayList<>();
    final List<Peer> peers = new ArrayList<>();
    Set<Vertex.Router> heardFrom = Set.of();
    Instant now = START;

    private final Map<Vertex, Advert> pending = new HashMap<>();
    private Map<Vertex, Advert> committed = Map.of();
    private boolean inUse;

    Bench(int version, NetworkType network, Key... keys) {
        this(settings(version, network, AreaType.NORMAL, 0, false, keys));
    }

    Bench(OspfSettings settings) {
        this.settings = settings;
        listener = new OspfListener(settings, IgpOptions.DEFAULT, this, status);
        up(new Port.Address(IpAddress.parse("10.0.0.100"), 24), new Port.Address(IpAddress.parse("fe80::64"), 64));
    }

    /** The backbone, or area 0.0.0.1 where its type cannot be the backbone's. */
    static OspfSettings settings(
            int version, NetworkType network, AreaType type, int instance, boolean ignoreMtu, Key... keys) {
        return new OspfSettings(
                version,
                IpAddress.parse("192.0.2.100"),
                type == AreaType.NORMAL ? 0 : 1,
                type,
                network,
                Duration.ofSeconds(10),
                Duration.ofSeconds(40),
                instance,
                ignoreMtu,
                List.of(keys));
    }

    static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
    }

    void up(Port.Address... addresses) {
        listener.up(new Port("eth0", 7, 1500, 1, List.of(addresses)), this::transmit, now);
    }

    private void transmit(byte[] to, byte[] packet) {
        Sent one = new Sent(IpAddress.of(to).toString(), packet, settings.v3() ? 16 : 24);
        ByteBuffer body = one.body();
        switch (one.type()) {
            case 1 -> assertThat(body.get(settings.v3() ? 4 : 7)).as("priority").isZero();
            case 2 ->
                assertThat(body.remaining()).as("a description of nothing").isEqualTo(settings.v3() ? 12 : 8);
            case 4 -> {
                assertThat(body.getInt(0)).isEqualTo(1);
                assertThat(body.getShort(4)).as("the age of a sent LSA").isEqualTo((short) 3600);
                assertThat(body.getInt(12)).as("the originator of a sent LSA").isEqualTo(0xc0000200 + LISTENER);
            }
            default -> assertThat(packet.length).isLessThanOrEqualTo(settings.v3() ? 1460 : 1480);
        }
        sent.add(one);
    }

    Peer peer(int number) {
        Peer peer = new Peer(this, number);
        peers.add(peer);
        return peer;
    }

    void receive(String from, String to, byte[] packet) {
        listener.receive(IpAddress.parse(from).octets(), IpAddress.parse(to).octets(), packet, now);
        listener.tick(now);
    }

    /** Lets time pass, in which the peers that are not silent send hellos. */
    void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            if (Duration.between(START, now).toSeconds() % 10 == 0) {
                peers.stream().filter(peer -> !peer.silent).forEach(Peer::hello);
            }
            listener.tick(now);
        }
    }

    /** Takes the packets of a type that were sent since the last call. */
    List<Sent> take(PacketType type) {
        List<Sent> taken =
                sent.stream().filter(each -> each.type() == type.code).toList();
        sent.removeIf(each -> each.type() == type.code);
        return taken;
    }

    Sent last(PacketType type) {
        List<Sent> taken = take(type);
        assertThat(taken).as("%s packets", type).isNotEmpty();
        return taken.get(taken.size() - 1);
    }

    String state() {
        return status.state()
                + (status.read().getReason().isEmpty()
                        ? ""
                        : ": " + status.read().getReason());
    }

    List<String> neighbours() {
        return status.read().getNeighboursList().stream()
                .map(each -> each.getId() + " " + each.getState())
                .toList();
    }

    long count(Counter counter) {
        return status.counted(counter);
    }

    /** The numbers of the routers in the view that is in use. */
    List<Integer> routers() {
        return committed.keySet().stream()
                .filter(vertex -> inUse && vertex instanceof Vertex.Router)
                .map(vertex -> (int) (((Vertex.Router) vertex).id() & 0xff))
                .sorted()
                .toList();
    }

    boolean isInUse() {
        return inUse;
    }

    int links(int router) {
        return ((Advert.Router) committed.get(new Vertex.Router(0xc0000200L + router)))
                .adjacencies()
                .size();
    }

    @Override
    public void put(Advert advert) {
        pending.put(advert.vertex(), advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        pending.remove(vertex);
    }

    @Override
    public void report(Finding finding) {
        calls.add("report");
    }

    @Override
    public void commit() {
        committed = Map.copyOf(pending);
        calls.add("commit");
    }

    @Override
    public void synchronised() {
        assertThat(inUse).as("already synchronised").isFalse();
        committed = Map.copyOf(pending);
        inUse = true;
        calls.add("synchronised");
    }

    @Override
    public void lost(Duration silence) {
        pending.clear();
        inUse = false;
        calls.add("lost " + silence.toSeconds());
    }

    @Override
    public void heardFrom(Set<Vertex.Router> neighbours) {
        heardFrom = neighbours;
    }
}
