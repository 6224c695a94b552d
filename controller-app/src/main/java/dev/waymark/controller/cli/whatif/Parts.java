package dev.waymark.controller.cli.whatif;

import com.google.common.collect.Lists;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Elements;
import dev.waymark.controller.cli.terminal.Cells;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Links, routers and SRLGs that fail or are drained. */
final class Parts {
    private Parts() {}

    /** Empty if there are none. */
    static Optional<Elements> of(List<String> links, List<String> nodes, List<Integer> srlgs) {
        return Optional.of(Elements.newBuilder()
                        .addAllLinks(links)
                        .addAllNodes(nodes)
                        .addAllSrlgs(srlgs)
                        .build())
                .filter(parts -> !parts.equals(Elements.getDefaultInstance()));
    }

    static Elements of(Drain drain) {
        return of(drain.getLinksList(), drain.getNodesList(), drain.getSrlgsList())
                .orElse(Elements.getDefaultInstance());
    }

    /** Such as {@code links a, b and router c}; empty if there are none. */
    static String words(Elements parts) {
        return Stream.of(
                        named("link", parts.getLinksList()),
                        named("router", parts.getNodesList()),
                        named("SRLG", Lists.transform(parts.getSrlgsList(), Cells::unsigned)))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(" and "));
    }

    static String named(String noun, List<String> names) {
        return names.isEmpty() ? "" : noun + (names.size() == 1 ? " " : "s ") + Cells.some(names);
    }
}
