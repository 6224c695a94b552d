package dev.waymark.push.pcep.message;

/** Something well formed that a PCE cannot accept, with the error that tells the router so. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient ErrorCode code;

    public Rejection(ErrorCode code, String problem) {
        super(problem, null, false, false);
        this.code = code;
    }

    public ErrorCode code() {
        return code;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
