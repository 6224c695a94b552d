package dev.waymark.controller.path;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathResult;
import dev.waymark.path.search.Deadline;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One caller's path requests, computed on all cores and answered in order. Callers take turns at the cores, one request at a time, so a
 * long batch does not hold up a short one. Closing it ends the searches that are under way, and starts no more.
 */
public final class PathJobs implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(PathJobs.class);
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final Executor WORKERS = Executors.newFixedThreadPool(
            CORES,
            new ThreadFactoryBuilder().setNameFormat("paths-%d").setDaemon(true).build());

    /** Computes a path, and gives up at the deadline. */
    public interface Computation {
        Path compute(PathRequest request, Deadline caller);
    }

    private record Job(PathRequest request, CompletableFuture<PathResult> result) {}

    private final Computation computation;
    private final Deadline caller;
    private final Deque<Job> waiting = new ArrayDeque<>();
    private int running;
    private volatile boolean closed;

    public PathJobs(Computation computation, Deadline caller) {
        this.computation = computation;
        this.caller = caller.or(new Deadline(() -> closed));
    }

    public List<CompletableFuture<PathResult>> submitBatch(List<PathRequest> requests) {

        return requests.stream().map(this::submit).toList();
    }

    /** The result always comes, with an error if the caller has left. */
    public synchronized CompletableFuture<PathResult> submit(PathRequest request) {
        Job job = new Job(request, new CompletableFuture<>());
        waiting.add(job);
        if (running < CORES) {
            running++;
            startNext();
        }
        return job.result;
    }

    public static PathResult failed(WaymarkException failure) {
        return PathResult.newBuilder().setError(failure.toFailure()).build();
    }

    @Override
    public void close() {
        closed = true;
    }

    private synchronized void startNext() {
        Job job = waiting.poll();
        if (job == null) {
            running--;
            return;
        }
        WORKERS.execute(() -> {
            PathResult result = answer(job.request);
            startNext();
            job.result.complete(result);
        });
    }

    private PathResult answer(PathRequest request) {
        if (caller.hasPassed()) {
            return failed(new WaymarkException(
                    Failure.Code.TIMEOUT, "the caller's deadline came before this request's turn"));
        }
        try {
            return PathResult.newBuilder()
                    .setPath(computation.compute(request, caller))
                    .build();
        } catch (WaymarkException e) {
            return failed(e);
        } catch (RuntimeException | Error e) {
            // An Error too, or the caller would wait for ever.
            LOG.error("a request of a batch failed", e);
            return failed(new WaymarkException(Failure.Code.INTERNAL, "the computation failed; the log has the cause"));
        }
    }
}
