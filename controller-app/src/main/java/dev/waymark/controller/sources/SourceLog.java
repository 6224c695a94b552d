package dev.waymark.controller.sources;

import dev.waymark.api.v1.Source;
import dev.waymark.api.v1.SourceList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Logs how the sources fare: each change, but no faster than it is looked at. */
final class SourceLog {
    private final Consumer<String> log;
    private final Map<String, String> said = new HashMap<>();
    private boolean stale;

    SourceLog(Consumer<String> log) {
        this.log = log;
    }

    void note(SourceList list) {
        for (Source source : list.getSourcesList()) {
            String news = source.getState() + (source.getReason().isEmpty() ? "" : ": " + source.getReason());
            if (!news.equals(said.put(source.getName(), news))) {
                log.accept("source " + source.getName() + " is " + news);
            }
        }
        if (list.getStale() != stale) {
            stale = list.getStale();
            log.accept(
                    stale
                            ? "the topology is stale: "
                                    + (list.getProblem().isEmpty()
                                            ? list.getStaleRouters() + " routers are held with no source that sees them"
                                            : list.getProblem())
                            : "the topology is no longer stale");
        }
    }
}
