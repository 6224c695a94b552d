package dev.waymark.push.gribi;

import dev.waymark.topology.Label;
import dev.waymark.topology.address.Prefix;

/** What a route matches. A router has one route for each, so only one policy can have it. */
public sealed interface Destination {
    record Steered(Prefix prefix) implements Destination {
        @Override
        public String toString() {
            return "the prefix " + prefix;
        }
    }

    record Binding(Label label) implements Destination {
        @Override
        public String toString() {
            return "the binding label " + label;
        }
    }
}
