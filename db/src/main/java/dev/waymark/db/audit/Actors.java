package dev.waymark.db.audit;

/** Says on whose behalf the present thread works. */
public interface Actors {
    /** The address is where the request came from, or empty. */
    record Actor(String name, String address) {
        public static final Actor CONTROLLER = new Actor("controller", "");
    }

    Actor current();
}
