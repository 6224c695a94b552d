package dev.waymark.controller.pipeline;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that one stream has yet to look at. Past a limit it forgets them, and the stream looks at all. */
final class Backlog {
    static final int MOST_NAMES = 10_000;

    private final Set<String> names = new LinkedHashSet<>();
    private boolean overflowed;

    synchronized void add(String name) {
        if (!overflowed && names.add(name) && names.size() > MOST_NAMES) {
            overflowed = true;
            names.clear();
        }
    }

    /** Whether names were forgotten since this was last asked. */
    synchronized boolean takeOverflow() {
        boolean was = overflowed;
        overflowed = false;
        return was;
    }

    /** The one that has waited longest. */
    synchronized @Nullable String take() {
        if (names.isEmpty()) {
            return null;
        }
        String first = names.iterator().next();
        names.remove(first);
        return first;
    }
}
