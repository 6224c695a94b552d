package dev.waymark.controller.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The terminal that standard error goes to, if it goes to one. */
public final class Screen {
    private static final Pattern SIZE = Pattern.compile("\\d+ (\\d{1,4})");
    private static final int USUAL_COLUMNS = 80;

    private Screen() {}

    /** Its width, or 0 if there is none that can redraw a line. Java can ask only about standard input and output together. */
    public static int columns() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return 0;
        }
        try {
            Process stty = new ProcessBuilder("/bin/sh", "-c", "stty size <&2 2>/dev/null")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (InputStream answer = stty.getInputStream()) {
                Matcher size = SIZE.matcher(new String(answer.readAllBytes(), StandardCharsets.US_ASCII).strip());
                if (!size.matches()) {
                    return 0;
                }
                int columns = Integer.parseInt(size.group(1));
                return columns == 0 ? USUAL_COLUMNS : columns;
            }
        } catch (IOException e) {
            return 0;
        }
    }
}
