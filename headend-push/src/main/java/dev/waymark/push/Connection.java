package dev.waymark.push;

import dev.waymark.api.v1.ControllerMessage.Instruction;

/**
 * What a southbound protocol implements for one connection to one router. It gives its answers to the {@link Session} that {@link
 * Headends#open} returns. Every method is called under a lock that all routers share, so none may block.
 */
public interface Connection {
    /** Comes first. The session ends with this term. */
    default void opened(Mandate term) {}

    /** Why the controller ends a session. */
    enum Ending {
        /** The controller stops, or the router's name has changed. The router keeps what it has, and may come again. */
        TRY_AGAIN,
        /** This replica does not lead, and another may. */
        STANDBY,
        /** A newer connection speaks for the router. */
        REPLACED,
        /** Another protocol is chosen for the router. */
        WRONG_PROTOCOL
    }

    /** The topology has no such router yet. */
    default void waiting() {}

    /** Instructions follow. This may be called before {@link Headends#open} returns. */
    void admitted(String headend);

    /** Whether it can take an instruction. One that says no calls {@link Session#resume} when it can. */
    boolean isReady();

    /**
     * Carries out an instruction, and in time answers it, also if only to say that the router has not. An install may be of just what the
     * router has, and a removal of what it has not.
     */
    void send(Instruction instruction);

    /** The full desired state has been sent, though perhaps not answered. Whatever else the controller once installed is not wanted. */
    void complete();

    void end(Ending ending, String reason);

    /** Whether the router carries out instructions in their order. If not, it gets none for an entry while an earlier one is open. */
    default boolean keepsOrder() {
        return false;
    }
}
