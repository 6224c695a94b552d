package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.TlvType;
import java.util.List;

/**
 * What the listener says of itself. It is cut to fit the neighbours, so that they accept it and learn nothing from it. An area address of
 * its own would join a level-1 area's set, or at level 2 look like another area and set a router's attached bit.
 *
 * @param paddedLength that of the shortest padded hello, which is known to pass the link; 0 if none is padded
 */
record Profile(List<AreaAddress> areas, List<Family> families, List<Integer> topologies, int paddedLength) {
    private static final int MOST_TOPOLOGIES = 16;

    /** There is at least one neighbour. */
    static Profile facing(List<Neighbour> neighbours, Circuit circuit) {
        List<Hello> hellos = neighbours.stream().map(Neighbour::hello).toList();
        List<AreaAddress> shared = circuit.areas.stream()
                .filter(area -> hellos.stream().anyMatch(hello -> hello.areas().contains(area)))
                .toList();
        int padded = hellos.stream()
                .mapToInt(Hello::paddedLength)
                .filter(length -> length > 0)
                .min()
                .orElse(0);
        return new Profile(
                shared.isEmpty() ? List.of(hellos.get(0).areas().get(0)) : shared,
                Family.of(circuit.port).stream()
                        .filter(family -> hellos.stream()
                                .anyMatch(hello -> hello.families().contains(family)))
                        .toList(),
                hellos.stream()
                        .flatMap(hello -> hello.topologies().stream())
                        .distinct()
                        .sorted()
                        .limit(MOST_TOPOLOGIES)
                        .toList(),
                Math.min(padded, PduWriter.LONGEST_PDU));
    }

    /** Writes the TLVs that hellos and the LSP share. */
    PduWriter describe(PduWriter out) {
        return out.list(TlvType.AREA_ADDRESSES, areas, AreaAddress::encoded)
                .list(TlvType.PROTOCOLS_SUPPORTED, families, family -> PduWriter.octets(1, family.nlpid));
    }
}
