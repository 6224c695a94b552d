package dev.waymark.topology.merge;

import dev.waymark.topology.Area;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The current advertisements of all areas and protocols. */
final class Lsdb {
    /** Up to this many neighbours, a scan is faster than an index. */
    private static final int FEW = 16;

    /** Where an advertisement belongs. Ordered by preference: the standard topology first, then as {@link Area} is. */
    record Key(Area area, Vertex vertex) implements Comparable<Key> {
        private static final Comparator<Key> ORDER = Comparator.<Key>comparingInt(key -> key.area.topology())
                .thenComparing(Key::area)
                .thenComparingLong(Key::id)
                .thenComparing(key -> key.vertex instanceof Vertex.Lan);

        long id() {
            return vertex instanceof Vertex.Router router ? router.id() : ((Vertex.Lan) vertex).id();
        }

        @Override
        public int compareTo(Key other) {
            return ORDER.compare(this, other);
        }
    }

    /** An advertisement, with quick answers about its neighbours however many it has. */
    static final class Entry {
        private Advert advert;
        private @Nullable Map<Vertex, List<Adjacency>> adjacencies;
        private @Nullable Set<Vertex> members;

        private Entry(Advert advert) {
            this.advert = advert;
        }

        Advert advert() {
            return advert;
        }

        /** What a router advertises towards a neighbour. */
        List<Adjacency> towards(Vertex neighbour) {
            List<Adjacency> all = ((Advert.Router) advert).adjacencies();
            if (all.size() > FEW) {
                if (adjacencies == null) {
                    adjacencies = all.stream().collect(Collectors.groupingBy(Adjacency::neighbour));
                }
                return adjacencies.getOrDefault(neighbour, List.of());
            }
            List<Adjacency> found = new ArrayList<>(1);
            for (Adjacency adjacency : all) {
                if (adjacency.neighbour().equals(neighbour)) {
                    found.add(adjacency);
                }
            }
            return found;
        }

        boolean lists(Vertex neighbour) {
            if (advert instanceof Advert.Lan lan) {
                if (members == null) {
                    members = new HashSet<>(lan.members());
                }
                return members.contains(neighbour);
            }
            return !towards(neighbour).isEmpty();
        }
    }

    private final Map<Key, Entry> entries = new HashMap<>();

    /** Returns the advertisement that was replaced. Its entry stays the same object. */
    @Nullable
    Advert put(Advert advert) {
        Entry entry = entries.putIfAbsent(new Key(advert.area(), advert.vertex()), new Entry(advert));
        if (entry == null) {
            return null;
        }
        Advert replaced = entry.advert;
        entry.advert = advert;
        entry.adjacencies = null;
        entry.members = null;
        return replaced;
    }

    @Nullable
    Advert remove(Area area, Vertex vertex) {
        Entry removed = entries.remove(new Key(area, vertex));
        return removed == null ? null : removed.advert;
    }

    @Nullable
    Entry get(Area area, Vertex vertex) {
        return entries.get(new Key(area, vertex));
    }

    Map<Key, Entry> entries() {
        return entries;
    }

    /** The neighbour's entry, if the neighbour lists the vertex too: the two-way check. */
    @Nullable
    Entry confirming(Area area, Vertex vertex, Vertex neighbour) {
        Entry entry = get(area, neighbour);
        return entry != null && entry.lists(vertex) ? entry : null;
    }

    /** The vertices that an advertisement lists, each once. */
    static Set<Vertex> neighbours(Advert advert) {
        return new LinkedHashSet<>(advert.neighbours());
    }
}
