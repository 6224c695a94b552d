package dev.waymark.lab.gobgp;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.bgp.speaker.BgpSpeaker;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Waymark's speaker with one peer, and the snapshots that its feed gives. */
final class Receiver implements Feed, AutoCloseable {
    static final String ADDRESS = "127.0.0.3";

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    final SourceStatus status = new SourceStatus(InstantSource.system());
    final List<Topology> snapshots = new CopyOnWriteArrayList<>();
    final AtomicInteger timesLost = new AtomicInteger();
    private final BgpSpeaker speaker;
    private TopologyBuilder builder = new TopologyBuilder();

    Receiver(PeerSettings settings) {
        speaker = BgpSpeaker.start(List.of(new BgpSpeaker.Peer(settings, this, status)));
    }

    /** Plays the part of one of gobgpd's neighbours. */
    static PeerSettings as(Neighbour neighbour, Gobgpd gobgpd, int holdSeconds) {
        boolean passive = neighbour.port() != 0;
        return new PeerSettings(
                IpAddress.parse(neighbour.address().contains(":") ? Gobgpd.ADDRESS_V6 : Gobgpd.ADDRESS),
                passive ? neighbour.port() : gobgpd.port(),
                IpAddress.parse(neighbour.address()),
                passive,
                neighbour.as(),
                Gobgpd.AS,
                IpAddress.parse("192.0.2.200"),
                Duration.ofSeconds(holdSeconds),
                Duration.ofMillis(300),
                neighbour.password().isEmpty() ? null : Secret.of(neighbour.password()));
    }

    static Receiver of(Neighbour neighbour, Gobgpd gobgpd) {
        return new Receiver(as(neighbour, gobgpd, 90));
    }

    static List<String> names(Topology topology) {
        return topology.nodes().stream().map(Node::name).sorted().toList();
    }

    void await(Source.State state) {
        await(source -> assertThat(source.getState()).isEqualTo(state));
    }

    void await(Consumer<Source> assertion) {
        eventually(PATIENCE, () -> assertThat(status.read()).satisfies(assertion));
    }

    void awaitTopology(Consumer<Topology> assertion) {
        await(source -> {
            assertThat(source.getState()).isEqualTo(Source.State.SYNCHRONISED);
            assertion.accept(snapshots.get(snapshots.size() - 1));
        });
    }

    void awaitRouters(String... names) {
        awaitTopology(topology -> assertThat(names(topology)).containsExactly(names));
    }

    @Override
    public void put(Advert advert) {
        builder.put(advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        builder.withdraw(area, vertex);
    }

    @Override
    public void report(Finding finding) {
        builder.report(finding);
    }

    @Override
    public void commit() {
        snapshots.add(builder.build(snapshots.size()));
    }

    @Override
    public void synchronised() {
        commit();
    }

    @Override
    public void lost(Duration silence) {
        builder = new TopologyBuilder();
        timesLost.incrementAndGet();
    }

    @Override
    public void heardFrom(Set<Vertex.Router> neighbours) {}

    @Override
    public void close() {
        speaker.close();
    }
}
