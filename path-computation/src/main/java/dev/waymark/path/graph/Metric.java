package dev.waymark.path.graph;

import java.math.BigDecimal;

/** What a path is measured in. */
public enum Metric {
    IGP("IGP metric"),
    TE("TE metric"),
    DELAY("delay"),
    HOPS("hop count");

    private final String noun;

    Metric(String noun) {
        this.noun = noun;
    }

    public String noun() {
        return noun;
    }

    /** A value with its unit, for messages. */
    public String format(long value) {
        return this == DELAY
                ? BigDecimal.valueOf(value, 3).stripTrailingZeros().toPlainString() + "ms"
                : Long.toString(value);
    }
}
