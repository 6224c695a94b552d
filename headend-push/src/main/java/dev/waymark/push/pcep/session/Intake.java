package dev.waymark.push.pcep.session;

/**
 * Lets in only the instructions that the router has room for. The rest stay with the controller, where a pause stops them, a repair
 * overtakes them and a newer state replaces them. Any thread may call it.
 */
final class Intake {
    private int room;
    private int onTheirWay;
    private boolean turnedAway;

    Intake(int room) {
        this.room = room;
    }

    synchronized boolean admits() {
        turnedAway = onTheirWay >= room;
        return !turnedAway;
    }

    synchronized void sent() {
        onTheirWay++;
    }

    synchronized void taken() {
        onTheirWay--;
        room--;
    }

    /** Whether no instruction is to come. */
    synchronized boolean isIdle() {
        return onTheirWay == 0 && !turnedAway;
    }

    /** Says how many more operations fit, and gives whether an instruction that was turned away now does. */
    synchronized boolean reopens(int room) {
        this.room = room;
        boolean reopens = turnedAway && onTheirWay < room;
        turnedAway &= !reopens;
        return reopens;
    }
}
