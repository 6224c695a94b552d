package dev.waymark.controller.cli;

import dev.waymark.api.v1.Failure;

/** What the process's exit status means. */
final class ExitCode {
    static final int OK = 0;
    static final int BAD_INPUT = 1;
    static final int USAGE = 2;
    static final int NO_PATH = 3;
    static final int UNAVAILABLE = 4;
    static final int FINDINGS = 5;
    static final int NOT_INSTALLED = 6;
    static final int STALE = 7;
    static final int DIFFERENT = 8;
    static final int UNAUTHENTICATED = 9;
    static final int FORBIDDEN = 10;
    static final int INTERNAL = 70;
    static final int OUTPUT = 74;
    static final int OVERLOADED = 75;

    private ExitCode() {}

    static int of(Failure.Code code) {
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
