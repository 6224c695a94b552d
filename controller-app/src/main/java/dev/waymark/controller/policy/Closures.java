package dev.waymark.controller.policy;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.Drain;
import dev.waymark.path.PathEngine;
import dev.waymark.path.outage.Part;
import dev.waymark.path.outage.Parts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The drains on one snapshot.
 *
 * @param drains oldest first
 * @param all in the order in which policies give way to them
 * @param absent what each drain names that the snapshot lacks, by the drain's name
 */
record Closures(List<Drain> drains, List<Closure> all, ListMultimap<String, String> absent) {
    private static final Comparator<Drain> OLDEST_FIRST = Comparator.comparing(
                    (Drain drain) -> drain.getStatus().getSince(), Timestamps.comparator())
            .thenComparing(Drain::getName);

    /** One link, router or SRLG of a drain. */
    record Closure(Drain drain, Part part) {
        /** A policy's traffic has to pass its own headend and endpoint. */
        boolean spares(Seat seat) {
            return isAtEither(seat.headend(), seat.egress());
        }

        private boolean isAtEither(String headend, String egress) {
            return headend.equals(part.router()) || egress.equals(part.router());
        }

        boolean isInTheWay(Seat seat, Route route) {
            return !spares(seat) && route.crosses(part.links());
        }
    }

    static Closures of(Collection<Drain> given, PathEngine engine) {
        List<Drain> drains = given.stream().sorted(OLDEST_FIRST).toList();
        List<Closure> all = new ArrayList<>();
        ImmutableListMultimap.Builder<String, String> absent = ImmutableListMultimap.builder();
        Parts parts = engine.parts().cautious();
        for (Drain drain : drains) {
            parts.find(DrainRules.elements(drain), lacking -> absent.put(drain.getName(), lacking.getMessage()))
                    .forEach(part -> all.add(new Closure(drain, part)));
        }
        return new Closures(drains, List.copyOf(all), absent.build());
    }

    /** The IDs of the links that a path between two routers is to keep off. */
    static Set<String> links(Collection<Closure> closures, String headend, String egress) {
        return closures.stream()
                .filter(closure -> !closure.isAtEither(headend, egress))
                .flatMap(closure -> closure.part.links().stream())
                .collect(Collectors.toSet());
    }

    /** The drains that any valid list of a route crosses. */
    List<Drain> inTheWay(Seat seat, Route route) {
        return drainsOf(closure -> closure.isInTheWay(seat, route));
    }

    List<Drain> inTheWay(Seat seat, Collection<String> links) {
        return inTheWay(seat.headend(), seat.egress(), links);
    }

    List<Drain> inTheWay(String headend, String egress, Collection<String> links) {
        return drainsOf(
                closure -> !closure.isAtEither(headend, egress) && !Collections.disjoint(closure.part.links(), links));
    }

    private List<Drain> drainsOf(Predicate<Closure> test) {
        return all.isEmpty()
                ? List.of()
                : all.stream().filter(test).map(Closure::drain).distinct().toList();
    }
}
