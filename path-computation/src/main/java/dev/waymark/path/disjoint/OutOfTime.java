package dev.waymark.path.disjoint;

/** The search for a pair cannot go on, and has only what it has found so far. */
final class OutOfTime extends Exception {
    private static final long serialVersionUID = 1L;
}
