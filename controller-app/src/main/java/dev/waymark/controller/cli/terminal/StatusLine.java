package dev.waymark.controller.cli.terminal;

import java.io.PrintWriter;

/** The last line of a terminal, which is drawn again and again. It has its own lock, so that it can be erased while the output blocks. */
final class StatusLine {
    private static final String ERASE_TO_END = "\033[K";

    private final PrintWriter screen;
    private boolean drawn;
    private boolean abandoned;

    StatusLine(PrintWriter screen) {
        this.screen = screen;
    }

    /** An empty text erases it. */
    synchronized void draw(String text) {
        if (!abandoned && (drawn || !text.isEmpty())) {
            screen.print("\r" + text + ERASE_TO_END);
            screen.flush();
            drawn = !text.isEmpty();
        }
    }

    /** Erases it for good. */
    synchronized void abandon() {
        draw("");
        abandoned = true;
    }
}
