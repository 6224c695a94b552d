package dev.waymark.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendServiceGrpc;
import dev.waymark.api.v1.RouterEntry;
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The agent against controllers that do not check their own lease, as one whose clock has stood still would not. */
@Timeout(120)
class FencingTest {
    private final List<String> changes = new CopyOnWriteArrayList<>();
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final List<Server> servers = new ArrayList<>();
    private HeadendAgent agent;

    private static ControllerMessage.Builder lease(long epoch, long askedAt, int valid) {
        return ControllerMessage.newBuilder()
                .setLease(ControllerMessage.Lease.newBuilder()
                        .setEpoch(epoch)
                        .setAtMs(askedAt)
                        .setValidMs(valid));
    }

    private static ControllerMessage welcome(long epoch, int valid) {
        return lease(epoch, 0, valid)
                .setWelcome(ControllerMessage.Welcome.newBuilder().setNode("r1"))
                .build();
    }

    private static ControllerMessage install(String name) {
        return ControllerMessage.newBuilder()
                .setInstruction(ControllerMessage.Instruction.newBuilder()
                        .setId(1)
                        .setInstall(RouterEntry.newBuilder().setName(name)))
                .build();
    }

    private String controller(BiConsumer<HeadendMessage, StreamObserver<ControllerMessage>> script) throws IOException {
        Server server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(new HeadendServiceGrpc.HeadendServiceImplBase() {
                    @Override
                    public StreamObserver<HeadendMessage> connect(StreamObserver<ControllerMessage> out) {
                        return new StreamObserver<>() {
                            @Override
                            public void onNext(HeadendMessage message) {
                                script.accept(message, out);
                            }

                            @Override
                            public void onError(Throwable cause) {}

                            @Override
                            public void onCompleted() {}
                        };
                    }
                })
                .build()
                .start();
        servers.add(server);
        return "127.0.0.1:" + server.getPort();
    }

    private void start(String... controllers) {
        agent = HeadendAgent.start(
                String.join(", ", controllers),
                "r1",
                new Forwarding() {
                    @Override
                    public Map<String, RouterEntry> installed() {
                        return Map.of();
                    }

                    @Override
                    public void install(RouterEntry entry) {
                        changes.add(entry.getName());
                        events.add("installed " + entry.getName());
                    }

                    @Override
                    public void remove(String name) {}
                },
                events::add);
    }

    private void awaitEvent(String part) throws InterruptedException {
        for (String event = events.take(); !event.contains(part); ) {
            event = events.take();
        }
    }

    @AfterEach
    void stop() {
        agent.close();
        servers.forEach(Server::shutdownNow);
    }

    @Test
    void anInstructionThatComesAfterTheLeaseIsNotCarriedOut() throws Exception {
        start(controller((message, out) -> {
            if (message.hasHello()) {
                out.onNext(welcome(5, 0));
                out.onNext(install("late"));
            }
        }));

        awaitEvent("it no longer confirms that it leads");

        assertThat(changes).isEmpty();
    }

    @Test
    void itIsOnceTheLeaseIsConfirmed() throws Exception {
        start(controller((message, out) -> {
            if (message.hasHello()) {
                out.onNext(welcome(5, 0));
                out.onNext(install("slow"));
            } else if (message.hasCheck()) {
                out.onNext(lease(5, message.getCheck().getAtMs(), 600_000).build());
            }
        }));

        awaitEvent("installed");

        assertThat(changes).containsExactly("slow");
    }

    @Test
    void theAgentPassesAStandbyAndNeverGoesBackToAnEarlierEpoch() throws Exception {
        AtomicBoolean deposedIsAwake = new AtomicBoolean();
        BiConsumer<HeadendMessage, StreamObserver<ControllerMessage>> standby = (message, out) -> {
            out.onNext(ControllerMessage.newBuilder()
                    .setStandby(ControllerMessage.Standby.getDefaultInstance())
                    .build());
            out.onCompleted();
        };
        start(
                controller((message, out) -> {
                    if (!deposedIsAwake.get()) {
                        standby.accept(message, out);
                    } else if (message.hasHello()) {
                        out.onNext(welcome(5, 600_000));
                        out.onNext(install("old"));
                    }
                }),
                controller((message, out) -> {
                    if (message.hasHello() && !deposedIsAwake.get()) {
                        out.onNext(welcome(7, 600_000));
                        out.onNext(install("new"));
                    } else {
                        deposedIsAwake.set(true);
                        standby.accept(message, out);
                    }
                }));

        awaitEvent("its epoch 5 is older than 7");

        assertThat(changes).containsExactly("new");
    }
}
