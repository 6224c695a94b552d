package dev.waymark.push.gribi;

import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Session;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the router should have at this moment, which may be ahead of the instructions. A route that one policy gives up is left in place
 * if another is about to take it.
 */
final class Wishes {
    private record View(Map<String, RouterEntry> entries, Set<Destination> destinations) {}

    private final Session session;
    private final Executor thread;
    private final Predicate<Destination> expected;
    private @Nullable View view;

    Wishes(Session session, Executor thread, Predicate<Destination> expected) {
        this.session = session;
        this.thread = thread;
        this.expected = expected;
    }

    boolean wants(Destination destination) {
        return view().destinations.contains(destination) || expected.test(destination);
    }

    /** @param entry null for none */
    boolean wants(String name, @Nullable RouterEntry entry) {
        return Objects.equals(view().entries.get(name), entry);
    }

    /** One copy serves all the tasks that are already queued, so it is never older than the instruction that it is read for. */
    private View view() {
        if (view == null) {
            thread.execute(() -> view = null);
            Map<String, RouterEntry> entries = session.desired();
            view = new View(
                    entries,
                    entries.values().stream()
                            .flatMap(entry -> Mapping.destinations(entry).stream())
                            .collect(Collectors.toSet()));
        }
        return view;
    }
}
