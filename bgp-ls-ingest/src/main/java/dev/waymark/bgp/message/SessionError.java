package dev.waymark.bgp.message;

/** An error that ends the session, with the NOTIFICATION that tells the peer. */
public final class SessionError extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Notification notification;

    public SessionError(Cause cause, String problem, byte... data) {
        super(problem, null, false, false);
        this.notification = new Notification(cause.code(), cause.subcode(), data);
    }

    public Notification notification() {
        return notification;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
