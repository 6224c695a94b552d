package dev.waymark.controller.rest;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Policy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Writes a {@link ListPoliciesResponse} a policy at a time, so that a list of them all is never in memory. */
final class ListBody {
    private final Writer out;
    private boolean begun;

    ListBody(Writer out) {
        this.out = out;
    }

    void add(Policy policy) {
        try {
            out.append(begun ? "," : "{\"policies\":[").append(Json.print(policy));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        begun = true;
    }

    void end(String nextPageToken) throws IOException {
        out.append(begun ? "]" : "{");
        if (!nextPageToken.isEmpty()) {
            out.append(",\"nextPageToken\":\"").append(nextPageToken).append('"');
        }
        out.append("}\n").flush();
    }
}
