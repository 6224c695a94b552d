package dev.waymark.controller.access;

import java.util.Locale;

/** What a caller may do. A viewer, an operator and an admin may each do all that the one before may. */
public enum Role {
    VIEWER,
    OPERATOR,
    ADMIN,
    HEADEND;

    public boolean includes(Role needed) {
        return this == needed || (this != HEADEND && compareTo(needed) > 0);
    }

    /** As the configuration and the messages spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
