package dev.waymark.igp.isis.listener;

import dev.waymark.topology.SystemId;
import java.time.Instant;

/** A router whose last hello was accepted. */
record Neighbour(long mac, Hello hello, State state, Instant heard) {
    enum State {
        DOWN("Down"),
        INITIALIZING("Initializing"),
        UP("Up"),
        /** On a LAN, it would elect the listener, and so is not told that it is heard. */
        OUTRANKED("Not adjacent");

        final String label;

        State(String label) {
            this.label = label;
        }
    }

    SystemId id() {
        return hello.source();
    }

    boolean isUp() {
        return state == State.UP;
    }

    boolean hasExpired(Instant now) {
        return !now.isBefore(heard.plusSeconds(hello.holdSeconds()));
    }
}
