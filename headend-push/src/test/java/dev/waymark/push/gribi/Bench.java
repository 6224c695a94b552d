package dev.waymark.push.gribi;

import com.google.common.base.Ticker;
import com.google.common.net.HostAndPort;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.proto.GetRequest;
import dev.waymark.push.gribi.proto.ModifyRequest;
import dev.waymark.push.gribi.proto.ModifyResponse;
import dev.waymark.push.gribi.strict.StrictRouter;
import io.grpc.StatusRuntimeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The client and a strict router with queues between them, on one thread and a clock that the test moves. */
final class Bench {
    final StrictRouter router = new StrictRouter();
    final Map<String, RouterEntry> desired = new TreeMap<>();
    final FixedOutlook outlook = new FixedOutlook();
    Target target = Policies.target("r1", new Access(HostAndPort.fromHost("unused"), null, null));
    Headends headends = Policies.headends(List.of());
    long epoch;
    int requests;
    boolean deaf;
    boolean outranked;

    private final Deque<Runnable> atClient = new ArrayDeque<>();
    private final Deque<Runnable> toRouter = new ArrayDeque<>();
    private final Deque<Runnable> toClient = new ArrayDeque<>();
    private final List<String> endings = new ArrayList<>();
    private @Nullable Conversation conversation;
    private long now;

    static Bench connected() {
        Bench bench = new Bench();
        bench.restart();
        return bench;
    }

    /** A new controller takes over, with the reports that the one before had stored. */
    void start(Collection<HeadendReport> remembered) {
        disconnect();
        epoch++;
        headends = Policies.headends(remembered);
        headends.assign("r1", HeadendStatus.Protocol.GRIBI);
        publish();
    }

    void restart() {
        start(headends.installed().toList());
        connect();
        settle();
    }

    void publish() {
        headends.desireAll(Optional::of, Map.of("r1", List.copyOf(desired.values())));
    }

    /** Changes the desired state in one step, and lets all happen that takes no time. */
    void desire(RouterEntry... entries) {
        desired.clear();
        Stream.of(entries).forEach(entry -> desired.put(entry.getName(), entry));
        publish();
        settle();
    }

    HeadendReport report(String name) {
        return headends.report("r1", name);
    }

    /** Why each connection has ended. */
    List<String> endings() {
        return endings;
    }

    void connect() {
        if (conversation != null) {
            return;
        }
        StrictRouter.Client client = router.new Client();
        Ticker clock = new Ticker() {
            @Override
            public long read() {
                return now;
            }
        };
        conversation = new Conversation(
                new Context(target, epoch, outlook, Pace.DEFAULT, clock, atClient::add),
                headends,
                new Conversation.Wire() {
                    @Override
                    public void send(ModifyRequest request) {
                        requests++;
                        call(() -> {
                            ModifyResponse response = client.modify(request);
                            toClient.add(() -> conversation.received(response));
                        });
                    }

                    @Override
                    public void get(GetRequest request) {
                        call(() -> {
                            router.get(request)
                                    .forEach(response -> toClient.add(() -> conversation.received(response)));
                            toClient.add(() -> conversation.getEnded());
                        });
                    }

                    @Override
                    public void hangUp(String reason, boolean byAnother) {
                        endings.add(reason);
                        outranked = byAnother;
                        conversation = null;
                        toRouter.clear();
                        toClient.clear();
                    }
                });
        conversation.start();
    }

    void disconnect() {
        if (conversation != null) {
            conversation.end("cut");
        }
    }

    /** Runs one waiting task, of the client or of the router. */
    void step(Random random) {
        Runnable task =
                List.of(atClient, toRouter, toClient).get(random.nextInt(3)).poll();
        if (task != null) {
            task.run();
        }
    }

    void settle() {
        while (!atClient.isEmpty() || !toRouter.isEmpty() || !toClient.isEmpty()) {
            (!toClient.isEmpty() ? toClient : !atClient.isEmpty() ? atClient : toRouter)
                    .remove()
                    .run();
        }
    }

    /** Time passes while whatever is on its way stays there. */
    void jump(int seconds) {
        now += TimeUnit.SECONDS.toNanos(seconds);
        if (conversation != null) {
            conversation.tick();
        }
    }

    void pass(int seconds) {
        settle();
        for (int i = 0; i < seconds; i++) {
            jump(1);
            settle();
        }
    }

    private void call(Runnable atRouter) {
        toRouter.add(() -> {
            try {
                if (!deaf) {
                    atRouter.run();
                }
            } catch (StatusRuntimeException e) {
                toClient.add(() -> conversation.end(e.getMessage()));
            }
        });
    }
}
