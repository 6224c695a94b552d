package dev.waymark.path.graph;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.SetMultimap;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Which directed links of a snapshot fail together. The IGP does not always say, and where two links may be one wire or one LAN, they count
 * as one.
 */
public final class Media {
    private final Topology topology;
    private final Wiring wiring;
    private final Map<Integer, SortedSet<Integer>> lans = new ConcurrentHashMap<>();
    private final Supplier<SetMultimap<Long, Integer>> linksBySrlg = Suppliers.memoize(this::indexSrlgs);

    public Media(Topology topology) {
        this.topology = topology;
        wiring = topology.wiring();
    }

    /** The links that may be this one's other direction. It is among theirs. */
    public List<Integer> reverses(int link) {
        List<Integer> named =
                opposite(link).filter(other -> agree(link, other)).boxed().toList();
        return !named.isEmpty()
                ? named
                : opposite(link)
                        .filter(other -> opposite(other).noneMatch(rival -> agree(other, rival)))
                        .boxed()
                        .toList();
    }

    /** All links across the LAN that this one crosses. */
    public SortedSet<Integer> lan(int link) {
        SortedSet<Integer> known = lans.get(link);
        if (known != null) {
            return known;
        }
        SortedSet<Integer> lan = new TreeSet<>(Set.of(link));
        for (Deque<Integer> unexplored = new ArrayDeque<>(lan); !unexplored.isEmpty(); ) {
            int member = unexplored.remove();
            IntStream.concat(
                            reverses(member).stream().mapToInt(Integer::intValue),
                            IntStream.of(wiring.out(wiring.from(member)))
                                    .filter(other -> !lan.contains(other) && mayShareInterface(member, other)))
                    .filter(other -> topology.link(other).lan() && lan.add(other))
                    .forEach(unexplored::add);
        }
        lan.forEach(member -> lans.put(member, lan));
        return lan;
    }

    /** A link's own SRLGs, and those that only its other direction advertises. */
    public Set<Long> srlgs(int link) {
        Set<Long> srlgs = new TreeSet<>(topology.link(link).te().srlgs());
        for (int reverse : reverses(link)) {
            topology.link(reverse).te().srlgs().stream()
                    .filter(srlg -> isOneSided(reverse, srlg))
                    .forEach(srlgs::add);
        }
        return srlgs;
    }

    public Set<Integer> linksOf(long srlg) {
        return linksBySrlg.get().get(srlg);
    }

    private boolean isOneSided(int link, long srlg) {
        return reverses(link).stream()
                .noneMatch(reverse -> topology.link(reverse).te().srlgs().contains(srlg));
    }

    private SetMultimap<Long, Integer> indexSrlgs() {
        ImmutableSetMultimap.Builder<Long, Integer> links = ImmutableSetMultimap.builder();
        for (int link = 0; link < wiring.linkCount(); link++) {
            for (long srlg : topology.link(link).te().srlgs()) {
                links.put(srlg, link).putAll(srlg, isOneSided(link, srlg) ? reverses(link) : List.of());
            }
        }
        return links.build();
    }

    private IntStream opposite(int link) {
        return wiring.between(wiring.to(link), wiring.from(link));
    }

    private boolean agree(int link, int reverse) {
        LinkEnds near = topology.link(link).ends();
        LinkEnds far = topology.link(reverse).ends();
        return near.reversed().agreesWith(far) || far.reversed().agreesWith(near);
    }

    /** Without addresses or interface IDs, two neighbours may be on one LAN if a LAN joins them too. */
    private boolean mayShareInterface(int link, int other) {
        LinkEnds one = nearEnd(link);
        LinkEnds two = nearEnd(other);
        return one.agreesWith(two)
                || (!one.differsFrom(two)
                        && IntStream.concat(
                                        wiring.between(wiring.to(link), wiring.to(other)),
                                        wiring.between(wiring.to(other), wiring.to(link)))
                                .anyMatch(third -> topology.link(third).lan()));
    }

    private LinkEnds nearEnd(int link) {
        LinkEnds ends = topology.link(link).ends();
        return new LinkEnds(ends.localAddress(), null, ends.localId(), null);
    }
}
