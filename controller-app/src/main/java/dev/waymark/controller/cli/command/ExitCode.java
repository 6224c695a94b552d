package dev.waymark.controller.cli.command;

import com.google.common.collect.ImmutableMap;
import dev.waymark.api.v1.Failure;
import java.util.Map;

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
    public static final int HARM = 11;
    public static final int INTERNAL = 70;
    public static final int OUTPUT = 74;
    public static final int OVERLOADED = 75;

    /** The JVM sets it. */
    public static final int INTERRUPTED = 130;

    public static final Map<Integer, String> MEANINGS = ImmutableMap.<Integer, String>builder()
            .put(OK, "Done")
            .put(BAD_INPUT, "Bad input, or an unknown name")
            .put(USAGE, "Wrong flags")
            .put(NO_PATH, "No path, or a traced packet is dropped or loops")
            .put(UNAVAILABLE, "No answer from the controller, or none in time; or the controller cannot start")
            .put(FINDINGS, "`lint` found an error")
            .put(NOT_INSTALLED, "`--wait`: it is stored, but a policy is not installed or the drain is not clear")
            .put(STALE, "A policy is not as its etag or `--create-only` expects, and nothing was changed")
            .put(DIFFERENT, "`--exit-code`: there is a difference")
            .put(UNAUTHENTICATED, "No token, or one that is not valid")
            .put(FORBIDDEN, "The caller may not do that")
            .put(HARM, "`--exit-code`: the change would harm a policy")
            .put(INTERNAL, "A fault in Waymark, or a failed build")
            .put(OUTPUT, "The output could not be written, as on a full disk")
            .put(OVERLOADED, "The controller stayed too busy for the request, and nothing was changed")
            .put(INTERRUPTED, "Ended by Ctrl-C")
            .buildOrThrow();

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
