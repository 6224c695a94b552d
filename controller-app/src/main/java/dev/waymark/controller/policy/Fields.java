package dev.waymark.controller.policy;

import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Checks the fields that policies and protection groups have in common. */
final class Fields {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,127}");

    private Fields() {}

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    static void checkName(String noun, String name) {
        require(
                isName(name),
                "the " + noun + " name " + Text.quoted(name)
                        + " must be 1 to 128 letters, digits, dots, hyphens and underscores, and begin with a letter or digit");
    }

    /** Reads the fields {@code <role>Label} and {@code <role>Sid}, of which only the data plane's may be given. */
    static Optional<Sid> sid(String role, Dataplane dataplane, boolean hasLabel, int label, String sid) {
        if (dataplane == Dataplane.SRV6) {
            require(!hasLabel, role + "Label is for MPLS; on SRv6 give " + role + "Sid");
            return sid.isEmpty() ? Optional.empty() : Optional.of(new Sid.Srv6(address(role + "Sid", sid)));
        }
        require(sid.isEmpty(), role + "Sid is for SRv6; on MPLS give " + role + "Label");
        return hasLabel ? Optional.of(label(role + "Label", label)) : Optional.empty();
    }

    static Sid label(String field, int label) {
        if (label < Label.FIRST_UNRESERVED || label > Label.MAX) {
            throw WaymarkException.badRequest(field + ": " + Integer.toUnsignedString(label) + " is not in "
                    + Label.FIRST_UNRESERVED + ".." + Label.MAX);
        }
        return Sid.label(label);
    }

    static IpAddress address(String field, String sid) {
        return IpAddress.tryParse(sid.strip())
                .filter(address -> address.ipv6() && address.high() != 0 && address.high() >>> 56 != 0xff)
                .orElseThrow(() -> WaymarkException.badRequest(
                        field + ": " + Text.quoted(sid) + " is not a unicast IPv6 address"));
    }

    /** What is stored has no place for the fields of a newer client. */
    static void requireKnown(String noun, Message message) {
        require(
                Json.read(Json.print(message), message.newBuilderForType())
                        .build()
                        .equals(message),
                "the " + noun + " has a field that this controller does not know");
    }

    /** An error of the step names what it is about. */
    static <T> T about(String noun, String name, Supplier<T> step) {
        try {
            return step.get();
        } catch (WaymarkException e) {
            throw e.at(noun + " " + Text.quoted(name));
        }
    }

    static void require(boolean condition, String problem) {
        if (!condition) {
            throw WaymarkException.badRequest(problem);
        }
    }
}
