package dev.waymark.wire.source;

import java.nio.charset.StandardCharsets;

/** A key or password, which no log or message can show by accident. */
public final class Secret {
    private final byte[] octets;

    public Secret(byte[] octets) {
        this.octets = octets.clone();
    }

    public static Secret of(String text) {
        return new Secret(text.getBytes(StandardCharsets.UTF_8));
    }

    public byte[] reveal() {
        return octets.clone();
    }

    public int length() {
        return octets.length;
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
