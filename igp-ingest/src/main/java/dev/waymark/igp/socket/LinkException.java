package dev.waymark.igp.socket;

/** Why an interface cannot be used now, in the operator's terms. */
final class LinkException extends Exception {
    private static final long serialVersionUID = 1L;

    LinkException(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
