package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.Failure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A candidate path in a disjoint group. */
record Side(Task task, Candidate candidate, CandidatePath.Disjoint disjoint) {
    /** The side that is to be shortest comes first, and otherwise the order does not depend on that of the tasks. */
    static Map<String, List<Side>> byGroup(List<Task> tasks) {
        List<Side> sides = new ArrayList<>();
        for (Task task : tasks) {
            for (Candidate candidate : task.seat().intent().candidates()) {
                if (candidate.disjoint() != null) {
                    sides.add(new Side(task, candidate, candidate.disjoint()));
                }
            }
        }
        sides.sort(Comparator.<Side, Boolean>comparing(side -> !side.disjoint.getShortestFirst())
                .thenComparing(side -> side.task.seat().name()));
        return sides.stream().collect(Collectors.groupingBy(side -> side.disjoint.getGroup()));
    }

    /** Checks that the sides of one group fit together. */
    static void requireFit(String group, List<Side> sides) {
        String problem = "";
        if (sides.size() > 2) {
            problem = "it would have " + sides.size() + " sides, and a group has two";
        } else if (sides.size() == 2) {
            Side one = sides.get(0);
            Side other = sides.get(1);
            if (one.disjoint.getKind() != other.disjoint.getKind()) {
                problem = "one side asks for " + one.disjoint.getKind() + " and the other for "
                        + other.disjoint.getKind();
            } else if (one.way().request().getMinimize()
                    != other.way().request().getMinimize()) {
                problem = "its sides must minimize the same metric";
            } else if (other.disjoint.getShortestFirst()) {
                problem = "only one side can be shortestFirst";
            }
        }
        if (!problem.isEmpty()) {
            String names = sides.stream()
                    .map(side -> side.task.seat().name())
                    .distinct()
                    .collect(Collectors.joining(", "));
            throw new WaymarkException(
                    Failure.Code.CONFLICT, "the disjoint group " + group + " of " + names + ": " + problem);
        }
    }

    /** Pairs are computed first, so it is not yet known whether a higher candidate path is valid. */
    Task.Place place() {
        return new Task.Place(
                candidate,
                0,
                candidate.standby() && task.seat().intent().candidates().indexOf(candidate) > 0,
                0);
    }

    Candidate.Way way() {
        return candidate.ways().get(0);
    }
}
