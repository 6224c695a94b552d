package dev.waymark.controller.pipeline;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Policy;
import java.util.List;
import java.util.Optional;

/**
 * What a writer expects of the stored policy (RFC 9110 section 13.1). An empty list expects nothing.
 *
 * @param ifMatch entity tags without their quotes, or {@link #ANY}
 */
public record Precondition(List<String> ifMatch, List<String> ifNoneMatch) {
    public static final String ANY = "*";
    public static final Precondition NONE = new Precondition(List.of(), List.of());
    public static final Precondition ABSENT = new Precondition(List.of(), List.of(ANY));

    /** An empty tag expects nothing. */
    public static Precondition matching(String etag) {
        return etag.isEmpty() ? NONE : new Precondition(List.of(etag), List.of());
    }

    void check(String name, Optional<Policy> stored) {
        if (equals(NONE)) {
            return;
        }
        if (stored.isEmpty()) {
            if (!ifMatch.isEmpty()) {
                throw failed(name, "it does not exist; to create it, give no etag");
            }
            return;
        }
        String etag = Etags.of(stored.get());
        if (!ifMatch.isEmpty() && !ifMatch.contains(ANY) && !ifMatch.contains(etag)) {
            throw failed(name, "it has changed since it was read, and its etag is now " + etag);
        }
        if (ifNoneMatch.contains(ANY) || ifNoneMatch.contains(etag)) {
            throw failed(name, "it exists already, with the etag " + etag);
        }
    }

    private static WaymarkException failed(String name, String reason) {
        return new WaymarkException(Failure.Code.PRECONDITION_FAILED, "policy " + Text.quoted(name) + ": " + reason);
    }
}
