package dev.waymark.api.client;

import com.google.common.base.CharMatcher;
import dev.waymark.api.WaymarkException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A token as it follows "Bearer" (RFC 6750 section 2.1). It is kept from whatever prints an object. */
public final class BearerToken {
    /** Of the tokens that a controller makes, so that people and secret scanners can tell them. */
    public static final String PREFIX = "wm_";

    private static final Pattern MADE = Pattern.compile(PREFIX + "[\\w-]{20,}");
    private static final CharMatcher ALLOWED = CharMatcher.inRange('a', 'z')
            .or(CharMatcher.inRange('A', 'Z'))
            .or(CharMatcher.inRange('0', '9'))
            .or(CharMatcher.anyOf("-._~+/="));

    private final String secret;

    private BearerToken(String secret) {
        this.secret = secret;
    }

    /** Space around the token is not part of it. */
    public static BearerToken of(String text) {
        String secret = CharMatcher.whitespace().trimFrom(text);
        if (secret.isEmpty()) {
            throw WaymarkException.badRequest("the token is empty");
        }
        if (!ALLOWED.matchesAllOf(secret)) {
            throw WaymarkException.badRequest("a token is one word of letters, digits and -._~+/=");
        }
        return new BearerToken(secret);
    }

    public static BearerToken read(Path file) {
        String text = SmallFiles.read(file);
        try {
            return of(text);
        } catch (WaymarkException e) {
            throw SmallFiles.unusable(file, e.getMessage());
        }
    }

    /** The text without any token that a controller made, for a message that repeats what a user typed. */
    public static String masked(String text) {
        return MADE.matcher(text).replaceAll(PREFIX + "...");
    }

    public String secret() {
        return secret;
    }

    /** The value of the Authorization header. */
    public String header() {
        return "Bearer " + secret;
    }

    @Override
    public String toString() {
        return "(a token)";
    }
}
