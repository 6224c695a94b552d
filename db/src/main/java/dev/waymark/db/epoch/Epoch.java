package dev.waymark.db.epoch;

/** One controller's term. A later term has a higher value, and the first has 1. */
public record Epoch(long value) {}
