package dev.waymark.push.pcep.message;

import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One request of a PCReq (RFC 5440 section 6.4).
 *
 * @param objects all but its RP object
 */
public record Request(long id, int flags, SetupType setupType, List<PcepObject> objects) {
    private static final int BIDIRECTIONAL = 0x10;
    private static final int SUPPLY_OBJECTIVE_FUNCTION = 0x80;

    /** The ends of the path. A source of all zeros is null. */
    public record Ends(@Nullable IpAddress source, IpAddress destination) {}

    /** What comes before the first RP object, such as an SVEC, holds for all requests, and the first mandatory one is put in each. */
    public static List<Request> readAll(Message message) throws MalformedException {
        List<PcepObject> objects = message.objects();
        int[] starts = IntStream.rangeClosed(0, objects.size())
                .filter(i -> i == objects.size() || objects.get(i).objectClass() == PcepObject.RP)
                .toArray();
        Optional<PcepObject> common = objects.subList(0, starts[0]).stream()
                .filter(PcepObject::mandatory)
                .findFirst();
        List<Request> requests = new ArrayList<>();
        for (int i = 0; i + 1 < starts.length; i++) {
            Slice rp = objects.get(starts[i]).slice();
            int flags = (int) rp.u32();
            requests.add(new Request(
                    rp.u32(),
                    flags,
                    SetupType.read(new Tlvs(rp)),
                    Stream.concat(common.stream(), objects.subList(starts[i] + 1, starts[i + 1]).stream())
                            .toList()));
        }
        return requests;
    }

    public Ends ends() throws MalformedException, Rejection {
        PcepObject ends = objects.stream()
                .filter(object -> object.objectClass() == PcepObject.END_POINTS)
                .findFirst()
                .orElseThrow(() -> new Rejection(ErrorCode.NO_END_POINTS, "it has no END-POINTS object"));
        Slice in = ends.slice();
        return switch (ends.type()) {
            case 1 -> new Ends(Report.specified(in.ipv4()), in.ipv4());
            case 2 -> new Ends(Report.specified(in.ipv6()), in.ipv6());
            default -> throw new Rejection(ErrorCode.UNSUPPORTED_TYPE, "its end points are of type " + ends.type());
        };
    }

    public boolean bidirectional() {
        return (flags & BIDIRECTIONAL) != 0;
    }

    /** What a reply needs of the request. */
    public Request withoutObjects() {
        return new Request(id, flags, setupType, List.of());
    }

    boolean wantsObjectiveFunction() {
        return (flags & SUPPLY_OBJECTIVE_FUNCTION) != 0;
    }

    /** The RP object of an answer, with no priority, since requests are served in their order. */
    PcepObject parameters() {
        return PcepObject.of(
                PcepObject.RP,
                setupType.write(
                        new Octets().u32(flags & SUPPLY_OBJECTIVE_FUNCTION).u32(id)));
    }
}
