package dev.waymark.controller.feed;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.waymark.topology.Area;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Place;
import dev.waymark.topology.advert.Vertex;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The routers of a view, in the groups that it gains and loses together. One area's name can stand for several networks that reach a
 * reflector each through a router of its own: all IS-IS level-1 areas, or several domains. Those that were ever linked are one part, so
 * that a site which is cut off and then withdrawn is not taken for a lost feed.
 */
final class Parts {
    /** Fewer may be dead routers that had not yet aged out. */
    private static final int LEAST_ROUTERS = 3;

    /** It is equal only to itself. */
    static final class Part {
        private final Set<Place> members = new HashSet<>();
        private int routers;
    }

    private final Multiset<Place> adverts = HashMultiset.create();
    private final Multiset<Area> routers = HashMultiset.create();
    private final Map<Place, Part> parts = new HashMap<>();
    private final Set<Place> left = new HashSet<>();

    /** An area's topologies are flooded together. In OSPFv3 the field tells instances apart. */
    static Area scope(Area area) {
        return area.protocol() == Area.Protocol.OSPFV3 ? area : area.inTopology(0);
    }

    /** The same for a vertex in all topologies of its area. */
    static Place member(Place place) {
        return new Place(scope(place.area()), place.vertex());
    }

    static boolean isRouter(Place place) {
        return place.vertex() instanceof Vertex.Router;
    }

    /** The scope of each router. */
    Multiset<Area> routers() {
        return routers;
    }

    /** Null where the place is known only by its area. */
    @Nullable
    Part of(Place place) {
        Part part = parts.get(member(place));
        return part != null && part.routers >= LEAST_ROUTERS ? part : null;
    }

    void add(Place place) {
        Place member = member(place);
        left.remove(member);
        if (adverts.add(member, 1) == 0 && isRouter(member)) {
            routers.add(member.area());
        }
    }

    /** It stays in its part until {@link #forgetLeavers}. */
    void remove(Place place) {
        Place member = member(place);
        if (adverts.remove(member, 1) == 1) {
            left.add(member);
            if (isRouter(member)) {
                routers.remove(member.area());
            }
        }
    }

    void link(Advert advert) {
        Place member = member(Place.of(advert));
        for (Vertex vertex : advert.neighbours()) {
            Place neighbour = new Place(member.area(), vertex);
            if (adverts.contains(neighbour)) {
                join(partOf(member), partOf(neighbour));
            }
        }
    }

    /** Those that more than half of the routers have just left. */
    Set<Part> collapsed() {
        Multiset<Part> losses = HashMultiset.create();
        left.stream()
                .filter(Parts::isRouter)
                .map(this::of)
                .filter(Objects::nonNull)
                .forEach(losses::add);
        return Set.copyOf(Sets.filter(losses.elementSet(), part -> losses.count(part) * 2 > part.routers));
    }

    void forgetLeavers() {
        for (Place member : left) {
            Part part = parts.remove(member);
            if (part != null) {
                part.members.remove(member);
                part.routers -= isRouter(member) ? 1 : 0;
            }
        }
        left.clear();
    }

    private Part partOf(Place member) {
        return parts.computeIfAbsent(member, absent -> {
            Part part = new Part();
            part.members.add(member);
            part.routers = isRouter(member) ? 1 : 0;
            return part;
        });
    }

    private void join(Part one, Part other) {
        if (one.members.size() < other.members.size()) {
            join(other, one);
        } else if (!one.equals(other)) {
            one.members.addAll(other.members);
            one.routers += other.routers;
            other.members.forEach(member -> parts.put(member, one));
        }
    }
}
