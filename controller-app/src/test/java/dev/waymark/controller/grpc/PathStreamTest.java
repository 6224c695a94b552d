package dev.waymark.controller.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.path.PathJobs;
import dev.waymark.path.search.Deadline;
import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class PathStreamTest {
    private final AtomicInteger credit = new AtomicInteger();
    private final BlockingQueue<PathResult> sent = new LinkedBlockingQueue<>();
    private volatile boolean ready;
    private Runnable onReady;
    private Runnable onCancel;

    /** A caller that takes answers only while it is ready. */
    private final class Call extends ServerCallStreamObserver<PathResult> {
        @Override
        public boolean isCancelled() {
            return false;
        }

        @Override
        public void setOnCancelHandler(Runnable handler) {
            onCancel = handler;
        }

        @Override
        public void setCompression(String compression) {}

        @Override
        public boolean isReady() {
            return ready;
        }

        @Override
        public void setOnReadyHandler(Runnable handler) {
            onReady = handler;
        }

        @Override
        public void request(int count) {
            credit.addAndGet(count);
        }

        @Override
        public void setMessageCompression(boolean enable) {}

        @Override
        public void disableAutoRequest() {}

        @Override
        public void disableAutoInboundFlowControl() {}

        @Override
        public void onNext(PathResult result) {
            sent.add(result);
        }

        @Override
        public void onError(Throwable cause) {
            throw new AssertionError(cause);
        }

        @Override
        public void onCompleted() {}
    }

    @Test
    void aCallerThatTakesNoAnswersIsAskedForNoMoreRequests() throws InterruptedException {
        CountDownLatch computed = new CountDownLatch(PathStream.READ_AHEAD);
        PathStream stream = PathStream.open(
                new Call(),
                new PathJobs(
                        (request, caller) -> {
                            computed.countDown();
                            return Path.newBuilder()
                                    .setTopologyVersion(request.getMaxSegments())
                                    .build();
                        },
                        Deadline.NONE),
                Limits.DEFAULT);
        for (int number = 0; credit.get() > 0; credit.decrementAndGet()) {
            stream.onNext(PathRequest.newBuilder().setMaxSegments(number++).build());
        }
        computed.await();
        assertThat(sent).isEmpty();
        assertThat(credit).hasValue(0);

        ready = true;
        onReady.run();

        for (int number = 0; number < PathStream.READ_AHEAD; number++) {
            assertThat(sent.take().getPath().getTopologyVersion()).isEqualTo(number);
        }
        stream.onCompleted();
        assertThat(credit).hasValue(PathStream.READ_AHEAD);
    }

    @Test
    void cancellingEndsTheSearchUnderWay() {
        CompletableFuture<Deadline> searching = new CompletableFuture<>();
        PathStream.open(
                        new Call(),
                        new PathJobs(
                                (request, caller) -> {
                                    searching.complete(caller);
                                    return Path.getDefaultInstance();
                                },
                                Deadline.NONE),
                        Limits.DEFAULT)
                .onNext(PathRequest.getDefaultInstance());
        assertThat(searching.join().hasPassed()).isFalse();

        onCancel.run();

        assertThat(searching.join().hasPassed()).isTrue();
    }

    @Test
    void aSearchEndsWithItsCall() throws Exception {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try (Context.CancellableContext patient = Context.current().withDeadlineAfter(1, TimeUnit.HOURS, timer)) {
            Deadline deadline = patient.call(Callers::deadline);
            assertThat(deadline.hasPassed()).isFalse();
            patient.cancel(null);
            assertThat(deadline.hasPassed()).isTrue();
        } finally {
            timer.shutdownNow();
        }
    }
}
