package dev.waymark.push.pcep.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathMetrics;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.Segment;
import dev.waymark.push.Headends;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.push.pcep.message.Message;
import dev.waymark.push.pcep.message.Messages;
import dev.waymark.push.pcep.message.Wire;
import dev.waymark.topology.address.IpAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A session between the real {@link Headends} and a router that a test plays, on a clock that the test moves. */
final class Bench implements Line, Requests {
    final Headends headends = new Headends(List.of(), new Unheard());
    /** What the controller was asked, and what the operator was told. */
    final List<String> calls = new ArrayList<>();

    final List<String> log = new ArrayList<>();
    final List<PathRequest> computed = new ArrayList<>();
    final Map<String, Delegation> delegations = new HashMap<>();
    final Map<Dataplane, Integer> limits = new EnumMap<>(Dataplane.class);
    Function<PathRequest, Path> paths = request -> path(16002, 17003);
    /** While set, no call to the controller returns. */
    boolean stalled;

    boolean closed;
    PcepSession session;

    private final List<Message> sent = new ArrayList<>();
    private final Queue<Runnable> events = new ArrayDeque<>();
    private final Queue<Runnable> slow = new ArrayDeque<>();
    private final PeerSettings settings;
    private long now = Long.MAX_VALUE - Duration.ofSeconds(20).toNanos();

    Bench(Dialect dialect) {
        settings = new PeerSettings(
                "pe1",
                IpAddress.parse("192.0.2.1"),
                null,
                dialect,
                Duration.ofSeconds(30),
                Duration.ofSeconds(120),
                null,
                Duration.ofSeconds(30),
                100);
        headends.assign("pe1", HeadendStatus.Protocol.PCEP);
    }

    /** A router of the standard dialect that has reported these, and is the controller's headend. */
    static Bench standard(List<RouterEntry> desired, String... reports) {
        return new Bench(Dialect.AUTO).wants(desired).synchronise(Wire.openWith("0006"), reports);
    }

    static Bench frr(List<RouterEntry> desired, String... reports) {
        return new Bench(Dialect.FRR).wants(desired).synchronise(Wire.FRR_OPEN, reports);
    }

    static Path path(int... labels) {
        return Path.newBuilder()
                .addAllSegments(Arrays.stream(labels)
                        .mapToObj(label -> Segment.newBuilder().setLabel(label).build())
                        .toList())
                .setMetrics(PathMetrics.newBuilder()
                        .setIgp(30)
                        .setTe(40)
                        .setDelayUs(1750)
                        .setHops(2))
                .build();
    }

    /** A policy of colour 100 to 192.0.2.3. */
    static RouterEntry entry(String name, int... labels) {
        return RouterEntry.newBuilder()
                .setName(name)
                .setPolicy(HeadendPolicy.newBuilder()
                        .setColor(100)
                        .setEndpoint("192.0.2.3")
                        .addAllSegments(path(labels).getSegmentsList()))
                .build();
    }

    /** Policies p0, p1 and so on, whose colours start at 1000. */
    static List<RouterEntry> many(int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> with(entry("p" + n, 16003), policy -> policy.setColor(1000 + n)))
                .toList();
    }

    static RouterEntry with(RouterEntry entry, UnaryOperator<HeadendPolicy.Builder> change) {
        return entry.toBuilder()
                .setPolicy(change.apply(entry.getPolicy().toBuilder()))
                .build();
    }

    /** A PCRpt of an SR-MPLS LSP to 192.0.2.3. */
    static String report(long srpId, int id, int flags, String name, String... path) {
        return Wire.message(10, Wire.srp(srpId, 1), Wire.lsp(id, flags, Wire.named(name, 0, 3)), String.join("", path));
    }

    Bench wants(List<RouterEntry> desired) {
        headends.desireAll(Optional::of, Map.of("pe1", desired));
        return run();
    }

    Bench wants(RouterEntry entry) {
        headends.desire("pe1", entry);
        return run();
    }

    Bench withdraws(String entry) {
        headends.withdraw("pe1", entry);
        return run();
    }

    Bench connect() {
        closed = false;
        Ticker clock = new Ticker() {
            @Override
            public long read() {
                return now;
            }
        };
        session = new PcepSession(
                settings, 0, this, new Context(headends, this, events::add, slow::add, clock, log::add));
        session.start();
        return this;
    }

    Bench establish(String open) {
        connect().says(open, Wire.KEEPALIVE).heard();
        return this;
    }

    Bench synchronise(String open, String... reports) {
        return establish(open).says(reports).says(Wire.END_OF_SYNC).pass(5);
    }

    Bench says(String... messages) {
        Arrays.stream(messages).map(Wire::bytes).forEach(session::received);
        return run();
    }

    Bench drops() {
        session.disconnected("the router closed the connection");
        return run();
    }

    /** Lets time go by, in which the router sends nothing. */
    Bench silence(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now += Duration.ofSeconds(1).toNanos();
            session.tick();
            run();
        }
        return this;
    }

    /** Lets time go by, in which the two exchange keepalives. */
    Bench pass(int seconds) {
        for (int i = 1; i <= seconds; i++) {
            silence(1);
            if (i % 10 == 0) {
                says(Wire.KEEPALIVE);
            }
        }
        sent.removeIf(Messages.KEEPALIVE::equals);
        return this;
    }

    Bench run() {
        while (!events.isEmpty() || (!stalled && !slow.isEmpty())) {
            (events.isEmpty() ? slow : events).remove().run();
        }
        return this;
    }

    List<Message> messages() {
        List<Message> messages = List.copyOf(sent);
        sent.clear();
        return messages;
    }

    /** What the router has been sent since the last call, in words. */
    List<String> heard() {
        return messages().stream().map(Words::of).toList();
    }

    /** "installed", "refused: why", "refused, kept: why" or "nothing". */
    String status(String entry) {
        HeadendReport report = headends.report("pe1", entry);
        if (!report.getRefusal().isEmpty()) {
            return (report.hasInstalled() ? "refused, kept: " : "refused: ") + report.getRefusal();
        }
        return report.hasInstalled()
                ? "installed " + Goal.route(report.getInstalled().getPolicy().getSegmentsList())
                : "nothing";
    }

    String problem() {
        return headends.overview().statuses().get(0).getProblem();
    }

    @Override
    public IpAddress localAddress() {
        return IpAddress.parse("192.0.2.99");
    }

    @Override
    public void send(Message message) {
        assertThat(closed).as("closed before %s", message).isFalse();
        sent.add(Wire.decode(Wire.hex(message)));
    }

    @Override
    public void close() {
        closed = true;
    }

    @Override
    public Path compute(PathRequest request) {
        computed.add(request);
        return paths.apply(request);
    }

    @Override
    public void delegate(String node, Delegation delegation) {
        calls.add("delegate " + delegation.name());
        delegations.put(delegation.name(), delegation);
        try {
            List<Segment> segments = paths.apply(delegation.request()).getSegmentsList();
            headends.desire(
                    node,
                    with(entry(Requests.entryName(delegation.name())), policy -> policy.addAllSegments(segments)));
        } catch (WaymarkException e) {
            if (e.code() != Failure.Code.NO_PATH && e.code() != Failure.Code.NOT_FOUND) {
                throw e;
            }
            headends.withdraw(node, Requests.entryName(delegation.name()));
        }
    }

    @Override
    public void revoke(String node, String name) {
        calls.add("revoke " + name);
        delegations.remove(name);
        headends.withdraw(node, Requests.entryName(name));
    }

    @Override
    public void revokeAll(String node) {
        List.copyOf(delegations.keySet()).forEach(name -> revoke(node, name));
    }

    @Override
    public void limit(String node, Dataplane dataplane, int msd) {
        limits.put(dataplane, msd);
    }
}
