package dev.waymark.controller.replica;

/** Something that the leader alone does. One thread makes all the calls: to the duties by their order, and in reverse to stand down. */
public interface Duty {
    /** The order of what must be in place before a router is told anything. */
    int RECORDS = 1;

    int SOURCES = 2;
    int PUSHING = 3;
    int PROTOCOLS = 4;

    /** While this replica does not lead, and last just before it does: catches up with what the leader has stored. */
    default void follow() {}

    void lead(long epoch);

    /** About once a second during a term. */
    default void tend() {}

    /** Also follows a {@link #lead} that threw. */
    void standDown();
}
