package dev.waymark.controller.path;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.path.search.Deadline;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class PathJobsTest {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private static List<PathRequest> requests(int count) {
        return Collections.nCopies(count, PathRequest.getDefaultInstance());
    }

    @Test
    void allCoresWorkAtOnceAndClosingEndsTheirSearchesAndStartsNoMore() throws InterruptedException {
        CountDownLatch busy = new CountDownLatch(CORES);
        AtomicInteger started = new AtomicInteger();
        List<CompletableFuture<PathResult>> results;
        try (PathJobs jobs = new PathJobs(
                (request, caller) -> {
                    started.incrementAndGet();
                    busy.countDown();
                    while (!caller.hasPassed()) {
                        Thread.onSpinWait();
                    }
                    return Path.getDefaultInstance();
                },
                Deadline.NONE)) {
            results = jobs.submitBatch(requests(CORES + 5));
            busy.await();
        }

        assertThat(results.stream().map(CompletableFuture::join).filter(PathResult::hasError))
                .hasSize(5);
        assertThat(started).hasValue(CORES);
    }

    @Test
    void aShortBatchDoesNotWaitForALongOne() {
        CompletableFuture<Void> bothSubmitted = new CompletableFuture<>();
        AtomicInteger begun = new AtomicInteger();
        new PathJobs(
                        (request, caller) -> {
                            bothSubmitted.join();
                            begun.incrementAndGet();
                            return Path.getDefaultInstance();
                        },
                        Deadline.NONE)
                .submitBatch(requests(5000));
        CompletableFuture<PathResult> other = new PathJobs(
                        (request, caller) -> Path.newBuilder()
                                .setTopologyVersion(begun.get())
                                .build(),
                        Deadline.NONE)
                .submit(PathRequest.getDefaultInstance());
        bothSubmitted.complete(null);

        assertThat(other.join().getPath().getTopologyVersion()).isLessThan(5000);
    }

    @Test
    void aFaultInOneRequestIsItsOwnError() {
        PathJobs jobs = new PathJobs(
                (request, caller) -> {
                    throw new StackOverflowError("for the test");
                },
                Deadline.NONE);

        assertThat(jobs.submitBatch(requests(CORES + 1)))
                .map(result -> result.join().getError().getCode())
                .containsOnly(Failure.Code.INTERNAL);
    }
}
