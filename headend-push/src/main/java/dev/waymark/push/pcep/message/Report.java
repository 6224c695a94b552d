package dev.waymark.push.pcep.message;

import dev.waymark.api.json.Text;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a router says of one LSP (RFC 8231 section 6.1).
 *
 * @param srpId that of the operation that it answers, or 0
 * @param id the PLSP-ID; 0 marks the end of synchronisation
 * @param instance the LSP ID, which tells the old path from the new while one replaces the other; 0 if there is none
 * @param name empty in all but the first report of an LSP, if the router likes
 * @param colour 0 if it does not say
 * @param error the code of an LSP-ERROR-CODE TLV, or 0
 * @param routes one for each segment list
 * @param attributes the constraints that it intends
 */
public record Report(
        long srpId,
        SetupType setupType,
        int id,
        int instance,
        int flags,
        String name,
        int colour,
        @Nullable IpAddress endpoint,
        Bindings.Change bindings,
        long error,
        List<List<Sid>> routes,
        List<PcepObject> attributes) {
    static final int DELEGATED = 0x01;
    static final int ADMINISTRATIVELY_UP = 0x08;
    private static final int SYNC = 0x02;
    private static final int REMOVED = 0x04;
    private static final int CREATED = 0x80;
    private static final int LONGEST_NAME = 255;
    private static final Set<Integer> CONSTRAINTS = Set.of(PcepObject.LSPA, PcepObject.BANDWIDTH, PcepObject.METRIC);
    private static final List<String> STATES = List.of("down", "up", "active", "going down", "going up");

    /** The objects of each report in a message. */
    public static List<List<PcepObject>> split(Message message) {
        List<List<PcepObject>> reports = new ArrayList<>();
        int before = 0;
        for (PcepObject object : message.objects()) {
            int objectClass = object.objectClass();
            if (reports.isEmpty()
                    || objectClass == PcepObject.SRP
                    || (objectClass == PcepObject.LSP && before != PcepObject.SRP)) {
                reports.add(new ArrayList<>());
            }
            reports.get(reports.size() - 1).add(object);
            before = objectClass;
        }
        return reports;
    }

    public static Report read(List<PcepObject> objects) throws MalformedException, Rejection {
        long srpId = 0;
        SetupType setupType = SetupType.RSVP;
        int next = 0;
        if (objects.get(0).objectClass() == PcepObject.SRP) {
            Slice srp = objects.get(next++).slice();
            srp.skip(4);
            srpId = srp.u32();
            setupType = SetupType.read(new Tlvs(srp));
        }
        if (next == objects.size() || objects.get(next).objectClass() != PcepObject.LSP) {
            throw new Rejection(ErrorCode.NO_LSP, "a report has no LSP object");
        }
        Slice lsp = objects.get(next++).slice();
        int word = (int) lsp.u32();
        Tlvs tlvs = new Tlvs(lsp);
        List<PcepObject> path = objects.subList(next, objects.size());

        List<List<Sid>> routes = new ArrayList<>();
        int colour = 0;
        IpAddress endpoint = endpoint(tlvs);
        for (PcepObject object : path) {
            Colours.Identity identity = Colours.read(object);
            if (identity != null) {
                colour = identity.colour();
                endpoint = endpoint == null ? specified(identity.endpoint()) : endpoint;
            } else if (object.objectClass() == PcepObject.ERO) {
                routes.add(Ero.read(object.slice()));
            }
        }
        if (routes.isEmpty() && word >>> 12 != 0 && (word & REMOVED) == 0) {
            throw new Rejection(ErrorCode.NO_ERO, "the report of LSP " + (word >>> 12) + " has no ERO");
        }
        return new Report(
                srpId,
                setupType == SetupType.RSVP ? shownBy(routes) : setupType,
                word >>> 12,
                instance(tlvs),
                word & 0xfff,
                name(tlvs),
                colour,
                endpoint,
                Bindings.read(tlvs),
                tlvs.word(Tlvs.LSP_ERROR),
                List.copyOf(routes),
                intended(path));
    }

    /** This report with what it leaves out taken from the one before. */
    public Report after(Report before, Dialect dialect) {
        boolean bare = attributes.stream().noneMatch(object -> CONSTRAINTS.contains(object.objectClass()));
        return new Report(
                srpId,
                setupType == SetupType.RSVP ? before.setupType : setupType,
                id,
                instance,
                flags,
                before.name.isEmpty() ? name : before.name,
                colour == 0 ? before.colour : colour,
                endpoint == null ? before.endpoint : endpoint,
                dialect.mayBeFrr()
                        ? bindings
                        : new Bindings.Change(bindings.applyTo(before.bindings.added()), Set.of()),
                error,
                routes,
                bare && !dialect.mayBeFrr() ? over(before.attributes) : attributes);
    }

    /** Its attributes, and the earlier ones of the classes that it does not have. */
    private List<PcepObject> over(List<PcepObject> earlier) {
        Set<Integer> classes = attributes.stream().map(PcepObject::objectClass).collect(Collectors.toSet());
        return Stream.concat(
                        earlier.stream().filter(object -> !classes.contains(object.objectClass())), attributes.stream())
                .toList();
    }

    /** About how many octets of memory it takes. */
    public int weight() {
        int hops = routes.stream().mapToInt(route -> 1 + route.size()).sum();
        int sids = hops + bindings.added().size() + bindings.removed().size();
        return 512
                + 4 * name.length()
                + 128 * sids
                + attributes.stream()
                        .mapToInt(object -> 96 + object.body().size())
                        .sum();
    }

    public boolean endsSynchronisation() {
        return id == 0 && (flags & SYNC) == 0;
    }

    public boolean delegated() {
        return (flags & DELEGATED) != 0;
    }

    public boolean removed() {
        return (flags & REMOVED) != 0;
    }

    public boolean createdByPce() {
        return (flags & CREATED) != 0;
    }

    public boolean administrativelyUp() {
        return (flags & ADMINISTRATIVELY_UP) != 0;
    }

    public boolean isUp() {
        return state().equals("up") || state().equals("active");
    }

    public String state() {
        int state = flags >> 4 & 7;
        return state < STATES.size() ? STATES.get(state) : "in state " + state;
    }

    public boolean hasPath() {
        return routes.stream().anyMatch(route -> !route.isEmpty());
    }

    /** What the LSP-ERROR-CODE TLV says (RFC 8231 section 7.3.3). */
    public String errorText() {
        return switch ((int) error) {
            case 2 -> "its limit of LSPs under a PCE's control is reached";
            case 3 -> "too many updates are pending";
            case 4 -> "the parameters are unacceptable";
            case 5 -> "it has an internal error";
            case 6 -> "the LSP is administratively down";
            case 7 -> "the LSP was preempted";
            default -> "LSP error " + error;
        };
    }

    private static String name(Tlvs tlvs) {
        Slice value = tlvs.first(Tlvs.SYMBOLIC_NAME);
        String name = value == null ? "" : new String(value.toArray(), StandardCharsets.UTF_8);
        int end = name.indexOf(0) < 0 ? name.length() : name.indexOf(0);
        return Text.printable(name.substring(0, Math.min(end, LONGEST_NAME)));
    }

    private static @Nullable IpAddress endpoint(Tlvs tlvs) throws MalformedException {
        Slice v4 = tlvs.first(Tlvs.IPV4_LSP_IDENTIFIERS);
        Slice v6 = tlvs.first(Tlvs.IPV6_LSP_IDENTIFIERS);
        if (v4 != null) {
            v4.skip(12);
            return specified(v4.ipv4());
        } else if (v6 != null) {
            v6.skip(36);
            return specified(v6.ipv6());
        }
        return null;
    }

    private static int instance(Tlvs tlvs) throws MalformedException {
        Slice v4 = tlvs.first(Tlvs.IPV4_LSP_IDENTIFIERS);
        Slice identifiers = v4 != null ? v4 : tlvs.first(Tlvs.IPV6_LSP_IDENTIFIERS);
        if (identifiers == null) {
            return 0;
        }
        identifiers.skip(v4 != null ? 4 : 16);
        return identifiers.u16();
    }

    static @Nullable IpAddress specified(@Nullable IpAddress address) {
        return address == null || address.equals(address.masked(0)) ? null : address;
    }

    /** For a router that leaves out the SRP object, and with it the setup type. */
    private static SetupType shownBy(List<List<Sid>> routes) {
        Sid first = routes.stream().flatMap(List::stream).findFirst().orElse(null);
        return first instanceof Sid.Mpls
                ? SetupType.SR_MPLS
                : first instanceof Sid.Srv6 ? SetupType.SRV6 : SetupType.RSVP;
    }

    /** Bandwidth and metrics before an RRO are what the path has, and count only where nothing of their class follows it. */
    private static List<PcepObject> intended(List<PcepObject> path) {
        List<Integer> classes = path.stream().map(PcepObject::objectClass).toList();
        int rro = classes.indexOf(PcepObject.RRO);
        Set<Integer> following = new HashSet<>(classes.subList(rro + 1, classes.size()));
        following.retainAll(Set.of(PcepObject.BANDWIDTH, PcepObject.METRIC));
        return IntStream.range(0, path.size())
                .filter(i -> i > rro || !following.contains(classes.get(i)))
                .mapToObj(path::get)
                .filter(object -> object.objectClass() != PcepObject.ERO && object.objectClass() != PcepObject.RRO)
                .toList();
    }
}
