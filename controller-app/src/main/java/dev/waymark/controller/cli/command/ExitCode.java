package dev.waymark.controller.cli.command;

import dev.waymark.api.v1.Failure;

/** What the process's exit status means. */
public final class ExitCode {
    public static final int OK = 0;
    public static final int BAD_INPUT = 1;
    public static final int USAGE = 2;
    public static final int NO_PATH = 3;
    public static final int UNAVAILABLE = 4;
    public static final int FINDINGS = 5;
    public static final int NOT_INSTALLED = 6;
    public static final int STALE = 7;
    public static final int DIFFERENT = 8;
    public static final int UNAUTHENTICATED = 9;
    public static final int FORBIDDEN = 10;
    public static final int INTERNAL = 70;
    public static final int OUTPUT = 74;
    public static final int OVERLOADED = 75;

    private ExitCode() {}

    public static int of(Failure.Code code) {
        return switch (code) {
            case NO_PATH -> NO_PATH;
            case UNAVAILABLE, TIMEOUT -> UNAVAILABLE;
            case PRECONDITION_FAILED -> STALE;
            case UNAUTHENTICATED -> UNAUTHENTICATED;
            case FORBIDDEN -> FORBIDDEN;
            case INTERNAL -> INTERNAL;
            case OVERLOADED -> OVERLOADED;
            default -> BAD_INPUT;
        };
    }
}
