package dev.waymark.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What routers ignore of an advertisement, and so what no snapshot holds, whether it comes from an IGP or a document. */
public final class ReceptionRules {
    private ReceptionRules() {}

    /** Drops an invalid SRGB or SRLB whole (RFC 8660 section 2.3). */
    public static Capabilities withValidBlocks(String router, Capabilities given, Consumer<Finding> findings) {
        SortedMap<Area, LabelBlock> others = new TreeMap<>(given.otherSrgbs());
        others.replaceAll((area, block) -> valid(router, "SRGB of " + area, block, findings));
        return new Capabilities(
                valid(router, "SRGB", given.srgb(), findings),
                given.families(),
                valid(router, "SRLB", given.srlb(), findings),
                given.msd(),
                given.srv6Msd(),
                given.algorithms(),
                others);
    }

    private static LabelBlock valid(String router, String name, LabelBlock block, Consumer<Finding> findings) {
        Optional<String> defect = block.defect();
        defect.ifPresent(problem -> findings.accept(new Finding(
                Finding.Code.INVALID_LABEL_BLOCK, router, name, problem, "the whole " + name + " is ignored")));
        return defect.isPresent() ? LabelBlock.NONE : block;
    }

    /**
     * Drops a router's own Prefix-SIDs of algorithms that it does not advertise (RFC 8665 section 5, RFC 8667 section 2.1). Those that
     * it passes on, or that a mapping server assigned, are not its claim to take part.
     */
    public static Offers withAdvertisedAlgorithms(
            String router, Offers offers, List<Integer> algorithms, Consumer<Finding> findings) {
        List<PrefixSid> kept = new ArrayList<>();
        for (PrefixSid sid : offers.prefixSids()) {
            if (sid.readvertised() || sid.mappedBy() != null || algorithms.contains(sid.algorithm())) {
                kept.add(sid);
            } else {
                findings.accept(new Finding(
                        Finding.Code.ALGORITHM_NOT_ADVERTISED,
                        router,
                        sid.prefix().toString(),
                        "its Prefix-SID is for algorithm " + sid.algorithm() + ", which the router does not advertise",
                        "the SID is ignored"));
            }
        }
        return kept.size() == offers.prefixSids().size() ? offers : offers.withPrefixSids(kept);
    }
}
