package dev.waymark.controller.pipeline;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.PolicyStatus;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a policy's state as people write it. */
public final class States {
    private static final Set<PolicyStatus.State> ALL =
            EnumSet.complementOf(EnumSet.of(PolicyStatus.State.STATE_UNSPECIFIED, PolicyStatus.State.UNRECOGNIZED));

    private States() {}

    public static PolicyStatus.State named(String word) {
        return ALL.stream()
                .filter(state -> state.name().equalsIgnoreCase(word.strip().replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> WaymarkException.badRequest("the state " + Text.quoted(word)
                        + ALL.stream().map(Enum::name).collect(Collectors.joining(", ", " is not one of ", ""))));
    }
}
