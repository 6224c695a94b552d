package dev.waymark.igp.isis.listener;

import java.util.Collection;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** How the status spells things. */
final class Words {
    private Words() {}

    static String list(Collection<?> items) {
        return items.isEmpty() ? "none" : items.stream().map(String::valueOf).collect(Collectors.joining(" and "));
    }

    static String levels(Set<Integer> levels) {
        return (levels.size() == 1 ? "level " : "levels ") + list(new TreeSet<>(levels));
    }

    static String mac(long mac) {
        return HexFormat.ofDelimiter(":").formatHex(PduWriter.octets(6, mac));
    }
}
