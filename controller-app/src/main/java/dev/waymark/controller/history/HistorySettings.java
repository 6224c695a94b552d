package dev.waymark.controller.history;

import com.google.common.collect.Comparators;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.sources.Section;
import dev.waymark.controller.sources.WrittenSettings;
import java.time.Duration;
import org.springframework.core.env.ConfigurableEnvironment;

/** How long each kind of history is kept. */
public record HistorySettings(Duration topology, int mostVersions, Duration paths, Duration audit) {
    private static final String SECTION = "waymark.history";
    private static final Duration FOREVER = Duration.ofDays(365_000);

    /** An error names the setting and the cause. */
    public static HistorySettings read(ConfigurableEnvironment properties) {
        Section section = new Section(WrittenSettings.under(properties, SECTION));
        try {
            HistorySettings settings = new HistorySettings(
                    section.optional("keep-topology", HistorySettings::retention)
                            .orElse(Duration.ofDays(30)),
                    section.optional("most-versions", Section.number(1, Integer.MAX_VALUE))
                            .orElse(1_000_000),
                    section.optional("keep-paths", HistorySettings::retention).orElse(Duration.ofDays(30)),
                    section.optional("keep-audit", HistorySettings::retention).orElse(Duration.ofDays(400)));
            section.requireAllRead();
            return settings;
        } catch (WaymarkException e) {
            throw e.at(SECTION);
        }
    }

    /** A number needs its unit: 30 read as seconds would delete a month. */
    private static Duration retention(String text) {
        if (text.equalsIgnoreCase("forever")) {
            return FOREVER;
        }
        return Moments.span(text)
                .filter(span -> !span.isZero())
                .map(span -> Comparators.min(span, FOREVER))
                .orElseThrow(() -> new IllegalArgumentException(
                        Text.quoted(text) + " is not a time such as 12h or 30d, nor forever"));
    }
}
