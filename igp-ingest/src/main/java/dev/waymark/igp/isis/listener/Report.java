package dev.waymark.igp.isis.listener;

import dev.waymark.api.v1.Source;
import dev.waymark.wire.source.SourceStatus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The status of a listener, made from those of its levels. */
record Report(Condition condition, List<Source.Neighbour> neighbours) {
    /** The first that a level is in is the listener's. */
    private static final List<Source.State> PRECEDENCE =
            List.of(Source.State.SYNCHRONISING, Source.State.SYNCHRONISED, Source.State.DOWN, Source.State.CONNECTING);

    static Report of(SortedMap<Integer, Condition> conditions, IntFunction<List<Neighbour>> neighboursAt) {
        SortedMap<Integer, Condition> levels = new TreeMap<>(conditions);
        Source.State state = Collections.min(
                        levels.values(), Comparator.comparingInt(each -> PRECEDENCE.indexOf(each.state())))
                .state();
        List<String> reasons =
                levels.values().stream().map(Condition::reason).distinct().toList();
        String reason = reasons.size() == 1
                ? reasons.get(0)
                : levels.entrySet().stream()
                        .filter(level -> !level.getValue().reason().isEmpty())
                        .map(level -> "level " + level.getKey() + ": "
                                + level.getValue().reason())
                        .collect(Collectors.joining("; "));
        List<Source.Neighbour> neighbours = new ArrayList<>();
        for (int level : levels.keySet()) {
            for (Neighbour neighbour : neighboursAt.apply(level)) {
                neighbours.add(Source.Neighbour.newBuilder()
                        .setId(neighbour.id().toString())
                        .setAddress(Words.mac(neighbour.mac()))
                        .setState(neighbour.state().label + ", level " + level)
                        .build());
            }
        }
        return new Report(new Condition(state, reason), neighbours);
    }

    void writeTo(SourceStatus status) {
        status.neighbours(neighbours);
        status.enter(condition.state(), condition.reason());
    }
}
