package dev.waymark.topology;

import com.google.common.collect.ImmutableSortedMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a router can do in Segment Routing.
 *
 * @param srgb empty where the router does not do SR-MPLS
 * @param otherSrgbs of a border router, for each IGP that does not use {@code srgb}, by any one area of that IGP
 * @param algorithms as advertised; where empty, see {@link Node#takesPartIn}
 */
public record Capabilities(
        LabelBlock srgb,
        MplsFamilies families,
        LabelBlock srlb,
        @Nullable Integer msd,
        @Nullable Integer srv6Msd,
        List<Integer> algorithms,
        SortedMap<Area, LabelBlock> otherSrgbs) {
    public static final Capabilities NONE = new Capabilities(LabelBlock.NONE, LabelBlock.NONE, null, null, List.of());

    public Capabilities {
        algorithms = List.copyOf(algorithms);
        otherSrgbs = ImmutableSortedMap.copyOfSorted(otherSrgbs);
    }

    /** Of a router with one SRGB. */
    public Capabilities(
            LabelBlock srgb,
            MplsFamilies families,
            LabelBlock srlb,
            @Nullable Integer msd,
            @Nullable Integer srv6Msd,
            List<Integer> algorithms) {
        this(srgb, families, srlb, msd, srv6Msd, algorithms, ImmutableSortedMap.of());
    }

    /** Of a router that switches labels for both address families. */
    public Capabilities(
            LabelBlock srgb,
            LabelBlock srlb,
            @Nullable Integer msd,
            @Nullable Integer srv6Msd,
            List<Integer> algorithms) {
        this(srgb, MplsFamilies.BOTH, srlb, msd, srv6Msd, algorithms);
    }

    /** These capabilities, with what they lack taken from the others. */
    public Capabilities or(Capabilities other) {
        return new Capabilities(
                srgb.isEmpty() ? other.srgb : srgb,
                families == MplsFamilies.BOTH ? other.families : families,
                srlb.isEmpty() ? other.srlb : srlb,
                msd != null ? msd : other.msd,
                srv6Msd != null ? srv6Msd : other.srv6Msd,
                algorithms.isEmpty() ? other.algorithms : algorithms,
                srgb.isEmpty() && otherSrgbs.isEmpty() ? other.otherSrgbs : otherSrgbs);
    }

    public Capabilities withAlgorithms(List<Integer> others) {
        return new Capabilities(srgb, families, srlb, msd, srv6Msd, others, otherSrgbs);
    }

    public Capabilities withOtherSrgbs(SortedMap<Area, LabelBlock> others) {
        return new Capabilities(srgb, families, srlb, msd, srv6Msd, algorithms, others);
    }

    /** The SRGB that the router advertises in an area. */
    public LabelBlock srgbIn(Area area) {
        for (Map.Entry<Area, LabelBlock> other : otherSrgbs.entrySet()) {
            if (other.getKey().sharesIgpWith(area)) {
                return other.getValue();
            }
        }
        return srgb;
    }

    /** All its SRGBs, the main one first. */
    public List<LabelBlock> srgbs() {
        return otherSrgbs.isEmpty()
                ? List.of(srgb)
                : Stream.concat(Stream.of(srgb), otherSrgbs.values().stream())
                        .distinct()
                        .toList();
    }
}
