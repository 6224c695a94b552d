package dev.waymark.controller.policy;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Streams;
import dev.waymark.api.json.Text;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.address.Prefix;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;

/** What policies must not have in common. A new topology can show that two do, and the older then has it. */
final class Claims {
    /** Takes a {@link Prefix} or a binding's {@link Sid}. */
    record Traffic(String headend, Object traffic) {}

    private record Service(String egress, Sid sid) {}

    private record Group(String name) {}

    private final SetMultimap<Object, Seat> claimants =
            MultimapBuilder.hashKeys().treeSetValues(Seat.OLDEST_FIRST).build();

    void add(Seat seat) {
        all(seat).forEach(claim -> claimants.put(claim, seat));
    }

    void remove(Seat seat) {
        all(seat).forEach(claim -> claimants.remove(claim, seat));
    }

    /** Its identity, and the traffic that it names. A router settles for itself which of its own policies has an identity. */
    static Stream<Object> declared(Seat seat) {
        Stream<Object> traffic = Stream.<Object>concat(
                        seat.intent().policy().getPrefixesList().stream().map(Prefix::parse),
                        seat.intent().givenBinding().stream())
                .map(each -> new Traffic(seat.headend(), each));
        return seat.intent().isDelegated() ? traffic : Stream.concat(Stream.of(seat.identity()), traffic);
    }

    /** Why a policy does not have what it claims. */
    Optional<String> obstacle(Seat seat, Object claim) {
        return claimants.get(claim).stream()
                .findFirst()
                .filter(oldest -> !oldest.name().equals(seat.name()))
                .map(owner -> takenBy(owner, claim));
    }

    /** Why it cannot newly claim that, whatever its age. */
    Optional<String> rival(Seat seat, Object claim) {
        return claimants.get(claim).stream()
                .filter(other -> !other.name().equals(seat.name()))
                .findFirst()
                .map(other -> takenBy(other, claim));
    }

    Stream<String> claimants(Traffic traffic) {
        return claimants.get(traffic).stream().map(Seat::name);
    }

    boolean isBinding(String router, Sid sid) {
        return claimants.containsKey(new Traffic(router, sid));
    }

    boolean isService(String router, Sid sid) {
        return claimants.containsKey(new Service(router, sid));
    }

    /** The policies that have a side of a disjoint group, oldest first. */
    Collection<Seat> sides(String group) {
        return claimants.get(new Group(group));
    }

    /** The other policies whose answer depends on what this one claims. */
    Stream<String> concerned(Seat seat) {
        return all(seat)
                .map(claim -> claim instanceof Service service ? new Traffic(service.egress, service.sid) : claim)
                .flatMap(claim -> claimants.get(claim).stream())
                .map(Seat::name)
                .filter(name -> !name.equals(seat.name()));
    }

    private static Stream<Object> all(Seat seat) {
        Intent intent = seat.intent();
        return Streams.concat(
                declared(seat),
                intent.allocated().stream().map(sid -> new Traffic(seat.headend(), sid)),
                intent.service().stream().map(sid -> new Service(seat.egress(), sid)),
                intent.groups().map(Group::new));
    }

    private static String takenBy(Seat owner, Object claim) {
        String what = claim instanceof Traffic taken
                ? (taken.traffic instanceof Sid ? "the binding " : "the prefix ") + taken.traffic + " at "
                        + taken.headend
                : claim.toString();
        return Text.printable("the policy " + owner.name() + " already has " + what);
    }
}
