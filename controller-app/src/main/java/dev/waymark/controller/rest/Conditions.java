package dev.waymark.controller.rest;

import com.google.common.base.Splitter;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.pipeline.Precondition;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Entity tags in HTTP's headers (RFC 9110 sections 8.8.3 and 13.1). */
final class Conditions {
    /** The quotes may be left out, as by someone who copies the tag from a body. */
    private static final Pattern TAG = Pattern.compile("(W/)?(\"?)([^\"\\s]+)\\2");

    private Conditions() {}

    /** A weak tag meets If-None-Match, and never If-Match. */
    static Precondition read(@Nullable String ifMatch, @Nullable String ifNoneMatch) {
        return new Precondition(
                tags(HttpHeaders.IF_MATCH, ifMatch, "W/"), tags(HttpHeaders.IF_NONE_MATCH, ifNoneMatch, ""));
    }

    private static List<String> tags(String header, @Nullable String value, String weakMark) {
        List<String> tags = new ArrayList<>();
        for (String item : value == null
                ? List.<String>of()
                : Splitter.on(',').trimResults().splitToList(value)) {
            Matcher tag = TAG.matcher(item);
            if (!tag.matches()) {
                throw WaymarkException.badRequest(
                        header + ": " + Text.quoted(item) + " is neither * nor an entity tag");
            }
            tags.add((tag.group(1) == null ? "" : weakMark) + tag.group(3));
        }
        return tags;
    }

    /** The status changes while the tag stays, so nothing may be cached by it. Given a ResponseEntity, Spring would answer 304. */
    static Policy tag(Policy policy, HttpServletResponse response) {
        if (!policy.getEtag().isEmpty()) {
            response.setHeader(HttpHeaders.ETAG, '"' + policy.getEtag() + '"');
        }
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        return policy;
    }
}
