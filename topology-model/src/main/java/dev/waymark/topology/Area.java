package dev.waymark.topology;

import dev.waymark.topology.address.IpAddress;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A graph that an IGP computes shortest paths on: one OSPF area or IS-IS level, in one topology. All IS-IS level-1 areas share one
 * value, since no level-1 link joins two of them.
 *
 * @param id the OSPF area ID or the IS-IS level
 * @param topology the multi-topology ID; 0 for the standard one
 * @param instance tells apart IGPs of one protocol that meet at a router; 0 for the first
 */
public record Area(Protocol protocol, int id, int topology, int instance) implements Comparable<Area> {
    /** On a link: the one flat IGP of a document that names no areas. On anything else: every area of its router. */
    public static final Area UNSPECIFIED = new Area(Protocol.UNSPECIFIED, 0, 0);

    /** RFC 5120 section 7.5. */
    private static final int ISIS_IPV6_UNICAST = 2;

    private static final Pattern FORM = Pattern.compile(
            "(?:(ospf|ospfv2|ospfv3):(\\d{1,9}|\\d+\\.\\d+\\.\\d+\\.\\d+)|isis:l?([12]))(?::mt(\\d{1,4}))?(?::i(\\d{1,9}))?");
    private static final Comparator<Area> ORDER = Comparator.comparing(Area::protocol)
            .thenComparingInt(Area::instance)
            .thenComparingLong(area -> Integer.toUnsignedLong(area.id))
            .thenComparingInt(Area::topology);

    /** In the order of their customary administrative distances. */
    public enum Protocol {
        OSPFV2,
        OSPFV3,
        ISIS,
        UNSPECIFIED
    }

    public Area(Protocol protocol, int id, int topology) {
        this(protocol, id, topology, 0);
    }

    public static Area ospfv2(int id) {
        return new Area(Protocol.OSPFV2, id, 0);
    }

    public static Area ospfv3(int id) {
        return new Area(Protocol.OSPFV3, id, 0);
    }

    public static Area isis(int level) {
        return new Area(Protocol.ISIS, level, 0);
    }

    /** Reads what {@link #toString} writes, in any letter case. An OSPF area may also be a plain number. */
    public static Area parse(String text) {
        if (text.isEmpty()) {
            return UNSPECIFIED;
        }
        Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not an area such as ospf:0.0.0.1, ospfv3:0 or isis:l2");
        }
        int topology = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4));
        int instance = parts.group(5) == null ? 0 : Integer.parseInt(parts.group(5));
        if (parts.group(3) != null) {
            return new Area(Protocol.ISIS, Integer.parseInt(parts.group(3)), topology, instance);
        }
        String id = parts.group(2);
        return new Area(
                parts.group(1).equals("ospfv3") ? Protocol.OSPFV3 : Protocol.OSPFV2,
                id.contains(".") ? (int) (IpAddress.parse(id).high() >>> 32) : Integer.parseInt(id),
                topology,
                instance);
    }

    public Area inTopology(int multiTopologyId) {
        return new Area(protocol, id, multiTopologyId, instance);
    }

    /** Whether both are areas of one instance of one protocol. */
    public boolean sharesIgpWith(Area other) {
        return protocol == other.protocol && instance == other.instance;
    }

    public boolean isSpecified() {
        return protocol != Protocol.UNSPECIFIED;
    }

    public boolean isOspf() {
        return protocol == Protocol.OSPFV2 || protocol == Protocol.OSPFV3;
    }

    public boolean isIsisIpv6Unicast() {
        return protocol == Protocol.ISIS && topology == ISIS_IPV6_UNICAST;
    }

    /** The topology that tells labels apart: 0 for all that ordinary unicast traffic follows. */
    public int labelTopology() {
        // OSPFv3 has no topologies: there the field only tells its address families apart.
        return isIsisIpv6Unicast() || protocol == Protocol.OSPFV3 ? 0 : topology;
    }

    /** Whether something advertised in this area is advertised in the other. */
    public boolean overlaps(Area other) {
        return !isSpecified() || !other.isSpecified() || equals(other);
    }

    @Override
    public int compareTo(Area other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        String name = switch (protocol) {
            case OSPFV2 -> "ospf:" + IpAddress.v4(id);
            case OSPFV3 -> "ospfv3:" + IpAddress.v4(id);
            case ISIS -> "isis:l" + id;
            case UNSPECIFIED -> "";
        };
        return name + (topology == 0 ? "" : ":mt" + topology) + (instance == 0 ? "" : ":i" + instance);
    }
}
