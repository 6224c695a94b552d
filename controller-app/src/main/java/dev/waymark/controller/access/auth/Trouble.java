package dev.waymark.controller.access.auth;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;

/** Logs each cause of a lasting fault once, and its end. */
final class Trouble {
    /** A message may differ at each attempt. */
    private static final int MOST_CAUSES = 8;

    private final Logger log;
    private final String subject;
    private final Set<String> told = new HashSet<>();

    Trouble(Logger log, String subject) {
        this.log = log;
        this.subject = subject;
    }

    /** Whether the work succeeded. */
    synchronized boolean attempt(Runnable work, String consequence) {
        try {
            work.run();
        } catch (RuntimeException e) {
            String cause = e instanceof WaymarkException ? String.valueOf(e.getMessage()) : e.toString();
            if (told.size() < MOST_CAUSES && told.add(cause)) {
                log.warn("cannot read {}, so {}: {}", subject, consequence, Text.printable(cause));
            }
            return false;
        }
        if (!told.isEmpty()) {
            told.clear();
            log.info("has read {} again", subject);
        }
        return true;
    }
}
