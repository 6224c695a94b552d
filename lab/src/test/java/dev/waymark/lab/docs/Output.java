package dev.waymark.lab.docs;

import com.google.common.base.Splitter;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Holds what a command printed against what a page shows. On the page, {@code ...} stands for anything. */
final class Output {
    private Output() {}

    static boolean matches(String shown, String printed) {
        String pattern = Splitter.on("...")
                .splitToStream(masked(shown))
                .map(part -> Pattern.quote(part.strip()))
                .collect(Collectors.joining(".*"));
        return masked(printed).matches(pattern);
    }

    /** Whether a headend has answered by the time that a write is, is a matter of milliseconds. */
    static boolean matchesBeforeAnswers(String shown, String printed) {
        UnaryOperator<String> unsettled = text -> text.replaceAll("\\b(pending|PENDING|INSTALLED)\\b", "installed");
        return matches(unsettled.apply(shown), unsettled.apply(printed));
    }

    /** Times differ in width, and so then do the columns. A page may also fold a line of JSON. */
    private static String masked(String text) {
        return text.replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z", "TIME")
                .replaceAll("\\s+", " ")
                .replaceAll("(?<=[\\[{},:]) (?=[\\[{\"])", "")
                .strip();
    }
}
