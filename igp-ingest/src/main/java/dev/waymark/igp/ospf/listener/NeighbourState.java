package dev.waymark.igp.ospf.listener;

/** RFC 2328 section 10.1. A neighbour that is down is forgotten. */
enum NeighbourState {
    INIT("Init"),
    TWO_WAY("2-Way"),
    EXSTART("ExStart"),
    EXCHANGE("Exchange"),
    LOADING("Loading"),
    FULL("Full");

    final String label;

    NeighbourState(String label) {
        this.label = label;
    }

    /** Whether LSAs pass. */
    boolean floods() {
        return compareTo(EXCHANGE) >= 0;
    }
}
