package dev.waymark.controller.policy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** The policies that have yet to be looked at on the newest scene. Each waits at most once in a stage, and keeps its place. */
final class Backlog {
    /** In the order of their turns. */
    enum Stage {
        /** Known to need another answer. */
        DUE,
        /** To be walked, since something has changed near their way. */
        NEARBY,
        /** To be walked all the same: a change anywhere can move a node segment. */
        DISTANT,
        /** Without a path so far. */
        PATHLESS,
        /** Valid, and perhaps no longer the best. */
        SOUND
    }

    record Batch(Stage stage, List<String> names) {}

    private final Map<Stage, Set<String>> waiting = new EnumMap<>(Stage.class);
    private final Semaphore bell = new Semaphore(0);
    private boolean lapped;
    private int turn;

    synchronized void add(Stage stage, Collection<String> names) {
        at(stage).addAll(names);
        ring();
    }

    /** A new snapshot is here. If the last is not done with, the stages take turns from now on, or churn would starve the later ones. */
    synchronized void lap() {
        lapped = !at(Stage.SOUND).isEmpty() || !at(Stage.PATHLESS).isEmpty();
    }

    synchronized Optional<Batch> take(int most) {
        Stage favoured = lapped && at(Stage.DUE).isEmpty()
                ? Stage.values()[1 + Math.floorMod(turn++, Stage.values().length - 1)]
                : Stage.DUE;
        return Stream.concat(Stream.of(favoured), Stream.of(Stage.values()))
                .filter(stage -> !at(stage).isEmpty())
                .findFirst()
                .map(stage -> {
                    List<String> names = at(stage).stream().limit(most).toList();
                    names.forEach(at(stage)::remove);
                    return new Batch(stage, names);
                });
    }

    synchronized int size() {
        return waiting.values().stream().mapToInt(Set::size).sum();
    }

    void ring() {
        bell.release();
    }

    /** Returns when there may be new work, or the time is over. */
    void await(Duration most) {
        if (Uninterruptibles.tryAcquireUninterruptibly(bell, most)) {
            bell.drainPermits();
        }
    }

    private Set<String> at(Stage stage) {
        return waiting.computeIfAbsent(stage, absent -> new LinkedHashSet<>());
    }
}
