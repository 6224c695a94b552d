package dev.waymark.path.disjoint;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The pairs in which each path stays clear of some risks, with the best list that each then has on its own. */
record Branch(List<Set<Risk>> avoided, List<Route> routes) {
    long cost() {
        return routes.get(0).cost() + routes.get(1).cost();
    }

    List<Risk> conflicts() {
        return List.copyOf(
                Sets.intersection(routes.get(0).risks(), routes.get(1).risks()));
    }

    /** The part of it in which one path also stays clear of more; empty if no pair in it costs less than {@code tooDear}. */
    Optional<Branch> narrowed(List<Member> members, int side, Set<Risk> more, long tooDear) throws OutOfTime {
        Set<Risk> all = Sets.union(avoided.get(side), more).immutableCopy();
        return members.get(side)
                .avoiding(all, tooDear - routes.get(1 - side).cost())
                .map(route -> new Branch(with(avoided, side, all), with(routes, side, route)));
    }

    private static <T> List<T> with(List<T> two, int side, T value) {
        return side == 0 ? List.of(value, two.get(1)) : List.of(two.get(0), value);
    }
}
