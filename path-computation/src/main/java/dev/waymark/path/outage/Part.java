package dev.waymark.path.outage;

import com.google.common.collect.ImmutableSortedSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thing that fails, or is worked on, as a whole.
 *
 * @param name as it was asked for
 * @param router its name in the topology; null for a link or an SRLG
 * @param links the IDs of the directed links that go with it
 */
public record Part(String name, @Nullable String router, Set<String> links) {
    public Part {
        links = ImmutableSortedSet.copyOf(links);
    }
}
