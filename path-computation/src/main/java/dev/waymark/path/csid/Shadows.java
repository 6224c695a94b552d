package dev.waymark.path.csid;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.waymark.topology.address.Prefix;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The CSIDs that some router would misread after its own. If fc00:0:1:7:: is an End.X SID of fc00:0:1::/48, then the container for that router
 * and then the router fc00:0:7::/48 is that End.X SID, and fc00:0:7::/48 is a shadow.
 */
final class Shadows {
    private final NavigableSet<Prefix> shadows = new TreeSet<>();
    private final BitSet lengths = new BitSet();

    /** @param entries all that routers match addresses against */
    Shadows(List<Csid> csids, Stream<Prefix> entries) {
        ListMultimap<Prefix, Csid> shifting =
                Multimaps.index(csids.stream().filter(Csid::shifts).toList(), Csid::prefix);
        int[] matched =
                shifting.keySet().stream().mapToInt(Prefix::length).distinct().toArray();
        entries.forEach(entry -> IntStream.of(matched)
                .filter(length -> length < entry.length())
                .forEach(length ->
                        shifting.get(new Prefix(entry.address(), length)).forEach(csid -> add(csid, entry))));
    }

    private void add(Csid csid, Prefix beneath) {
        Prefix shadow = new Prefix(csid.shift(beneath.address()), beneath.length() - csid.bits());
        shadows.add(shadow);
        lengths.set(shadow.length());
    }

    boolean overlap(Prefix prefix) {
        Prefix next = shadows.ceiling(prefix);
        return (next != null && prefix.contains(next))
                || lengths.stream()
                        .anyMatch(length ->
                                length < prefix.length() && shadows.contains(new Prefix(prefix.address(), length)));
    }
}
