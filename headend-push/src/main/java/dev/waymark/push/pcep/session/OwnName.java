package dev.waymark.push.pcep.session;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The symbolic name of an LSP that Waymark creates, such as {@code waymark.100.gold}. It is all that marks the LSP as Waymark's, since
 * other PCEs' have the C flag too and FRR sets it on the router's own. It has the colour because FRR reports none.
 */
record OwnName(String policy, long colour) {
    private static final Pattern FORM = Pattern.compile("waymark\\.(0|[1-9]\\d{0,9})\\.([A-Za-z0-9][\\w.-]{0,127})");

    static OwnName of(String policy, int colour) {
        return new OwnName(policy, Integer.toUnsignedLong(colour));
    }

    static Optional<OwnName> parse(String name) {
        Matcher form = FORM.matcher(name);
        return form.matches()
                ? Optional.of(new OwnName(form.group(2), Long.parseLong(form.group(1))))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return "waymark." + colour + "." + policy;
    }
}
