package dev.waymark.controller.rest;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.PathResult;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Writes a {@link PathResults} as its results come. A servlet learns that its client has left only by writing to it, so while a search
 * goes on it writes a space now and then.
 */
final class BatchBody {
    private static final long PATIENCE_MS = 250;

    private BatchBody() {}

    static void write(long topologyVersion, List<CompletableFuture<PathResult>> results, Writer out)
            throws IOException {
        out.write("{\"topologyVersion\":\"" + topologyVersion + "\",\"results\":[");
        String separator = "\n";
        for (CompletableFuture<PathResult> result : results) {
            while (!comesSoon(result)) {
                out.append(' ').flush();
            }
            out.append(separator).append(Json.print(result.join()));
            separator = ",\n";
        }
        out.append("]}\n").flush();
    }

    private static boolean comesSoon(CompletableFuture<PathResult> result) {
        return result.isDone()
                || result.thenApply(done -> true)
                        .completeOnTimeout(false, PATIENCE_MS, TimeUnit.MILLISECONDS)
                        .join();
    }
}
