package dev.waymark.push.gribi;

/** An entry that cannot be programmed, as is known before anything is sent for it. */
final class RefusedException extends Exception {
    private static final long serialVersionUID = 1;

    RefusedException(String reason) {
        super(reason);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
