package dev.waymark.push;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendMessage.Answer;
import dev.waymark.api.v1.HeadendMessage.Hello;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.HeadendServiceGrpc;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.Segment;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs gRPC in the test's own thread, so that each step has had all its effects when it returns. */
class HeadendsTest implements PushListener {
    private static final Map<String, String> NAMES = Map.of("r1", "r1", "192.0.2.1", "r1", "r2", "r2");

    private final List<HeadendReport> reported = new ArrayList<>();
    private final Headends headends = new Headends(List.of(), this);
    private Server server;
    private ManagedChannel channel;

    @BeforeEach
    void serve() throws IOException {
        String name = InProcessServerBuilder.generateName();
        server = InProcessServerBuilder.forName(name)
                .directExecutor()
                .addService(headends.service())
                .build()
                .start();
        channel = InProcessChannelBuilder.forName(name).directExecutor().build();
    }

    @AfterEach
    void stop() {
        channel.shutdownNow();
        server.shutdownNow();
    }

    @Test
    void aHeadendKeepsItsStateUntilTheControllerKnowsIt() {
        Router router = new Router("192.0.2.1", "old");
        assertThat(router.instructions).isEmpty();

        desireAtR1(policy("new", 1));

        assertThat(router.actions()).containsExactly("remove old", "install new");
    }

    @Test
    void anUnchangedPolicyIsNotPushedAgain() {
        desireAtR1(policy("a", 1), policy("b", 1));
        Router router = new Router("r1");
        router.acknowledgeAll();

        desireAtR1(policy("a", 1), policy("b", 2));

        assertThat(router.actions()).containsExactly("install b");
    }

    @Test
    void aLateAnswerConfirmsOnlyTheStackThatItIsFor() {
        desireAtR1(policy("a", 1));
        Router router = new Router("r1");
        headends.desire("r1", policy("a", 2));

        router.answer(Answer.newBuilder().setId(1));

        assertThat(headends.report("r1", "a").getInstalled()).isEqualTo(policy("a", 1));
    }

    @Test
    void anAnswerOutOfOrderEndsTheStreamAndConfirmsNothing() {
        desireAtR1(policy("a", 1), policy("b", 1));
        Router router = new Router("r1");

        router.answer(Answer.newBuilder().setId(2));

        assertThat(router.end).isEqualTo(Status.Code.INVALID_ARGUMENT);
        assertThat(reported).isEmpty();
    }

    @Test
    void aRefusalSaysWhatTheRouterKept() {
        desireAtR1(policy("a", 2));
        new Router("r1", "a")
                .answer(Answer.newBuilder().setId(1).setRefusal("too\ndeep").setKept(policy("a", 1)));

        HeadendReport report = headends.report("r1", "a");
        assertThat(report.getRefusal()).isEqualTo("too?deep");
        assertThat(report.getRefused()).isEqualTo(policy("a", 2));
        assertThat(report.getInstalled()).isEqualTo(policy("a", 1));
    }

    @Test
    void theEndOfTheFullStateIsMarkedOnceAndOnlyAfterItsLastInstruction() {
        desireAtR1(IntStream.range(0, Outbox.WINDOW + 5)
                .mapToObj(i -> policy("p" + i, 1))
                .toArray(RouterEntry[]::new));
        Router router = new Router("r1");
        assertThat(router.completeAfter).isEmpty();

        router.acknowledgeAll();
        desireAtR1();

        assertThat(router.completeAfter).containsExactly(Outbox.WINDOW + 5);
    }

    @Test
    void anUpdateCorrectsTheAnswerForTheNewestInstallAndNoOther() {
        desireAtR1(policy("a", 1));
        Router router = new Router("r1");
        router.acknowledgeAll();

        router.update(policy("a", 1), "eth0 is gone");
        assertThat(headends.report("r1", "a").getRefusal()).isEqualTo("eth0 is gone");
        assertThat(headends.report("r1", "a").hasInstalled()).isFalse();

        router.update(policy("a", 1), "");
        router.update(policy("a", 2), "");
        router.update(policy("never sent", 1), "");
        assertThat(headends.report("r1", "a").getInstalled()).isEqualTo(policy("a", 1));
        assertThat(headends.report("r1", "never sent").hasInstalled()).isFalse();
    }

    @Test
    void aSilentHeadendGetsOneWindowAndLaterOnlyTheNewestState() {
        desireAtR1();
        Router silent = new Router("r1");
        Router other = new Router("r2");
        IntStream.range(0, 10_000).forEach(label -> headends.desire("r1", policy("a", label)));
        headends.desire("r2", policy("b", 1));
        assertThat(silent.instructions).hasSize(Outbox.WINDOW);
        assertThat(other.actions()).containsExactly("install b");

        assertThat(silent.acknowledgeAll()).isEqualTo(Outbox.WINDOW + 1);
        assertThat(headends.report("r1", "a").getInstalled()).isEqualTo(policy("a", 9_999));
    }

    @Test
    void aSecondStreamReplacesTheFirstAndWhatItLacksIsNoLongerConfirmed() {
        desireAtR1(policy("a", 1));
        Router first = new Router("r1");
        first.acknowledgeAll();

        Router second = new Router("192.0.2.1");

        assertThat(first.end).isEqualTo(Status.Code.ABORTED);
        assertThat(second.actions()).containsExactly("install a");
        assertThat(headends.report("r1", "a").hasInstalled()).isFalse();
        assertThat(headends.overview().connections())
                .filteredOn(HeadendStatus::getConnected)
                .hasSize(1);
    }

    @Test
    void aRouterThatLeavesTheTopologyIsToldToRemoveNothing() {
        desireAtR1(policy("a", 1));
        Router router = new Router("r1");
        router.acknowledgeAll();

        headends.desireAll(name -> Optional.empty(), Map.of());

        assertThat(router.instructions).isEmpty();
        assertThat(router.end).isEqualTo(Status.Code.UNAVAILABLE);
    }

    @Test
    void afterAnyChangesAndLostStreamsTheRouterHasWhatIsDesired() {
        Random random = new Random(1);
        Map<String, RouterEntry> desired = new HashMap<>();
        desireAtR1();
        Router router = new Router("r1");
        for (int step = 0; step < 3_000; step++) {
            String name = "p" + random.nextInt(5);
            switch (random.nextInt(5)) {
                case 0 -> {
                    desired.remove(name);
                    headends.withdraw("r1", name);
                }
                case 1 -> router = router.reconnect();
                case 2 -> {
                    router.acknowledgeAll();
                    assertThat(router.installed).isEqualTo(desired);
                    assertThat(headends.report("r1", name).getInstalled())
                            .isEqualTo(desired.getOrDefault(name, RouterEntry.getDefaultInstance()));
                }
                default -> {
                    desired.put(name, policy(name, random.nextInt(3)));
                    headends.desire("r1", desired.get(name));
                }
            }
        }
    }

    @Override
    public void reported(HeadendReport report) {
        reported.add(report);
    }

    @Override
    public void pushed(Instruction instruction) {}

    @Override
    public void answered(Answer answer) {}

    private void desireAtR1(RouterEntry... policies) {
        headends.desireAll(name -> Optional.ofNullable(NAMES.get(name)), Map.of("r1", List.of(policies)));
    }

    private static RouterEntry policy(String name, int label) {
        return RouterEntry.newBuilder()
                .setName(name)
                .setPolicy(HeadendPolicy.newBuilder()
                        .addSegments(Segment.newBuilder().setLabel(label)))
                .build();
    }

    private final class Router implements StreamObserver<ControllerMessage> {
        final Deque<Instruction> instructions = new ArrayDeque<>();
        final Map<String, RouterEntry> installed = new HashMap<>();
        final StreamObserver<HeadendMessage> out =
                HeadendServiceGrpc.newStub(channel).connect(this);
        final List<Integer> completeAfter = new ArrayList<>();
        int received;
        Status.Code end;

        Router(String node, String... held) {
            out.onNext(HeadendMessage.newBuilder()
                    .setHello(Hello.newBuilder().setNode(node).addAllInstalled(List.of(held)))
                    .build());
        }

        /** Carries out one more instruction, whose answer is lost. */
        Router reconnect() {
            Optional.ofNullable(instructions.poll()).ifPresent(this::carryOut);
            out.onError(Status.CANCELLED.asException());
            Router next = new Router("r1", installed.keySet().toArray(String[]::new));
            next.installed.putAll(installed);
            return next;
        }

        List<String> actions() {
            return instructions.stream()
                    .map(next ->
                            next.hasInstall() ? "install " + next.getInstall().getName() : "remove " + next.getRemove())
                    .toList();
        }

        int acknowledgeAll() {
            int count = 0;
            for (; !instructions.isEmpty(); count++) {
                Instruction next = instructions.remove();
                carryOut(next);
                answer(Answer.newBuilder().setId(next.getId()));
            }
            return count;
        }

        void update(RouterEntry entry, String refusal) {
            out.onNext(HeadendMessage.newBuilder()
                    .setUpdate(
                            HeadendMessage.Update.newBuilder().setEntry(entry).setRefusal(refusal))
                    .build());
        }

        void answer(Answer.Builder answer) {
            out.onNext(HeadendMessage.newBuilder().setAnswer(answer).build());
        }

        private void carryOut(Instruction instruction) {
            if (instruction.hasInstall()) {
                installed.put(instruction.getInstall().getName(), instruction.getInstall());
            } else {
                installed.remove(instruction.getRemove());
            }
        }

        @Override
        public void onNext(ControllerMessage message) {
            if (message.hasInstruction()) {
                instructions.add(message.getInstruction());
                received++;
            } else if (message.hasComplete()) {
                completeAfter.add(received);
            }
        }

        @Override
        public void onError(Throwable cause) {
            end = Status.fromThrowable(cause).getCode();
        }

        @Override
        public void onCompleted() {
            end = Status.Code.OK;
        }
    }
}
