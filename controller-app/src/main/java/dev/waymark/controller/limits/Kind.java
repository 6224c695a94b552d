package dev.waymark.controller.limits;

import java.util.Locale;

/** The kinds of request. Each has places of its own, so that a flood of one kind sheds no other. */
public enum Kind {
    /** One path, pair, trace or protection. */
    SEARCHES(Math.max(4, 2 * Runtime.getRuntime().availableProcessors())),
    BATCHES(32),
    /** Streams of path requests. */
    STREAMS(32),
    /** Answers that grow with the network or the policies. */
    TABLES(4),
    READS(64),
    /** The web page and the OpenAPI document, which anyone may ask for. */
    PAGES(32),
    /** Dry runs too. */
    WRITES(64),
    APPLIES(8),
    IMPORTS(8),
    FORECASTS(4),
    SWEEPS(2),
    /** Streams of changes. */
    WATCHES(32),
    /** The pause switch and revoking a token, which an operator needs most when the rest is full. */
    EMERGENCIES(8),
    SCRAPES(8);

    final int usualLimit;

    Kind(int usualLimit) {
        this.usualLimit = usualLimit;
    }

    /** Its setting, and its label in metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** These compute on their callers' threads, or come in bursts, as the files of a page do. The others take turns further in, or cost little. */
    boolean queues() {
        return this == SEARCHES || this == TABLES || this == PAGES;
    }
}
