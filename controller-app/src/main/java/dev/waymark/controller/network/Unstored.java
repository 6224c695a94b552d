package dev.waymark.controller.network;

import com.google.common.primitives.Ints;
import dev.waymark.db.graph.NewVersion;
import dev.waymark.topology.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The versions that wait for the database, each as its changes. Past the bound only the newest topology is kept, and becomes one version
 * with the changes of all that it stands for. One thread adds, and another takes.
 */
final class Unstored {
    static final int MOST_VERSIONS = 10_000;
    private static final long MOST_BYTES = 32 << 20;

    /** @param last what the versions lead to */
    record Chain(List<NewVersion> versions, Topology last) {}

    private record Used(Topology topology, Instant since) {}

    private final long firstVersion;
    private final List<NewVersion> versions = new ArrayList<>();
    private long bytes;
    private Topology last;
    private @Nullable Used overflow;

    Unstored(Topology stored, long firstVersion) {
        last = stored;
        this.firstVersion = firstVersion;
    }

    /** This and the next two give whether one more version now waits. */
    boolean add(Topology topology, Instant since) {
        overflow = new Used(topology, since);
        return admitIfRoom();
    }

    boolean admitIfRoom() {
        return hasRoom() && admit();
    }

    /** Takes in the newest topology, whatever the bound. */
    boolean admit() {
        Used used = overflow;
        overflow = null;
        if (used != null) {
            NewVersion version = after(last(), used.topology, used.since);
            synchronized (this) {
                versions.add(version);
                bytes += version.bytes();
                last = used.topology;
            }
        }
        return used != null;
    }

    NewVersion after(Topology previous, Topology next, Instant since) {
        return new NewVersion(
                previous,
                next,
                since,
                Ints.saturatedCast(next.version() - Math.max(previous.version() + 1, firstVersion)));
    }

    synchronized Chain chain() {
        return new Chain(List.copyOf(versions), last);
    }

    synchronized void remove(Chain stored) {
        versions.subList(0, stored.versions.size()).clear();
        bytes -= stored.versions.stream().mapToLong(NewVersion::bytes).sum();
    }

    private synchronized Topology last() {
        return last;
    }

    private synchronized boolean hasRoom() {
        return versions.size() < MOST_VERSIONS && bytes < MOST_BYTES;
    }
}
