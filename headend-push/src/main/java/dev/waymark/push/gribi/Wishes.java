package dev.waymark.push.gribi;

import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Headends;
import dev.waymark.push.Session;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the router should have at this moment, which may be ahead of the instructions. A route that one policy gives up is left in place
 * if another is about to take it.
 */
final class Wishes {
    private record View(Map<String, RouterEntry> entries, Set<Destination> destinations) {}

    private final Context context;
    private final Session session;
    private final String headend;
    private @Nullable View view;

    Wishes(Context context, Session session, String headend) {
        this.context = context;
        this.session = session;
        this.headend = headend;
    }

    boolean wants(Destination destination) {
        return isDesired(destination) || context.outlook().expects(headend, destination);
    }

    boolean isDesired(Destination destination) {
        return view().destinations.contains(destination);
    }

    /** Whether an entry is to stay as the router has it. */
    boolean keeps(String name) {
        return wants(name, Headends.asItIs(name));
    }

    /**
     * Whether a route is among what a policy keeps. That does not go by the report, which lacks a route that failed to be confirmed again.
     *
     * @param lastOwner null if it is not known
     */
    boolean keeps(Destination destination, @Nullable String lastOwner) {
        return context.outlook()
                .claimant(headend, destination)
                .filter(name -> keeps(name) && (lastOwner == null || lastOwner.equals(name)))
                .isPresent();
    }

    /** @param entry null for none */
    boolean wants(String name, @Nullable RouterEntry entry) {
        return Objects.equals(view().entries.get(name), entry);
    }

    /** One copy serves all the tasks that are already queued, so it is never older than the instruction that it is read for. */
    private View view() {
        if (view == null) {
            context.thread().execute(() -> view = null);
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
