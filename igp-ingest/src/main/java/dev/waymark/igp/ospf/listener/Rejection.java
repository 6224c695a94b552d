package dev.waymark.igp.ospf.listener;

import dev.waymark.wire.source.SourceStatus.Counter;

/** A well-formed packet that the listener will not take. The message says why, and follows the sender's name. */
final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final Counter counter;

    private Rejection(Counter counter, String problem) {
        super(problem, null, false, false);
        this.counter = counter;
    }

    static Rejection because(String problem) {
        return new Rejection(Counter.REJECTED, problem);
    }

    static Rejection mismatch(String setting, Object theirs, Object ours) {
        return because(differs(setting, theirs, ours));
    }

    static Rejection unauthentic(String problem) {
        return new Rejection(Counter.AUTHENTICATION_FAILED, problem);
    }

    static String differs(String setting, Object theirs, Object ours) {
        return "has " + setting + " " + theirs + ", and the listener has " + ours;
    }

    Counter counter() {
        return counter;
    }
}
