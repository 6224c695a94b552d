package dev.waymark.push.gribi;

import dev.waymark.topology.address.Prefix;

/** What a route matches. A router has one route for each, so only one policy can have it. */
sealed interface Destination {
    record Steered(Prefix prefix) implements Destination {
        @Override
        public String toString() {
            return "the prefix " + prefix;
        }
    }

    record Binding(long label) implements Destination {
        @Override
        public String toString() {
            return "the binding label " + label;
        }
    }
}
