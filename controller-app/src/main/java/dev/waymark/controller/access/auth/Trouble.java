package dev.waymark.controller.access.auth;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import org.slf4j.Logger;

/** Logs a lasting fault once, and its end. */
final class Trouble {
    private final Logger log;
    private final String subject;
    private String last = "";

    Trouble(Logger log, String subject) {
        this.log = log;
        this.subject = subject;
    }

    /** Whether the work succeeded. */
    synchronized boolean attempt(Runnable work, String consequence) {
        String now = "";
        try {
            work.run();
        } catch (RuntimeException e) {
            now = e instanceof WaymarkException ? String.valueOf(e.getMessage()) : e.toString();
        }
        if (last.isEmpty() && !now.isEmpty()) {
            log.warn("cannot read {}, so {}: {}", subject, consequence, Text.printable(now));
        } else if (!last.isEmpty() && now.isEmpty()) {
            log.info("has read {} again", subject);
        }
        last = now;
        return now.isEmpty();
    }
}
