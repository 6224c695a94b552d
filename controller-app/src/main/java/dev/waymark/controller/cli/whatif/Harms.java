package dev.waymark.controller.cli.whatif;

import dev.waymark.api.v1.Harm;
import java.util.ArrayList;
import java.util.List;

/** What counts as harm, and counts of it in words. */
final class Harms {
    static final String EXIT_CODE =
            "Exit with 11 if a policy would break, be cut off, stay on a drain, or lose its bounds, protection or disjointness.";

    private Harms() {}

    static boolean any(Harm harm) {
        return harm.getCutOff() > 0 || avoidable(harm);
    }

    /** No design saves a policy from the failure of its own headend or endpoint. */
    static boolean avoidable(Harm harm) {
        return harm.getBroken() > 0
                || harm.getStuck() > 0
                || harm.getLoseBounds() > 0
                || harm.getLoseProtection() > 0
                || harm.getLoseDisjointness() > 0;
    }

    /** Such as {@code 1 breaks, 2 move}, the worst first; empty if nothing happens. */
    static String words(Harm harm) {
        List<String> parts = new ArrayList<>();
        add(parts, harm.getBroken(), "breaks", "break");
        add(parts, harm.getCutOff(), "is cut off", "are cut off");
        add(parts, harm.getStuck(), "stays on a drain", "stay on a drain");
        add(parts, harm.getLoseBounds(), "loses its bounds", "lose their bounds");
        add(parts, harm.getLoseProtection(), "loses its protection", "lose their protection");
        add(parts, harm.getLoseDisjointness(), "loses its disjointness", "lose their disjointness");
        add(parts, harm.getMoved(), "moves", "move");
        add(parts, harm.getShifted(), "shifts", "shift");
        add(parts, harm.getLoseStandby(), "loses its standby", "lose their standby");
        add(parts, harm.getRestored(), "is restored", "are restored");
        return String.join(", ", parts);
    }

    private static void add(List<String> parts, int count, String one, String many) {
        if (count > 0) {
            parts.add(count + " " + (count == 1 ? one : many));
        }
    }
}
