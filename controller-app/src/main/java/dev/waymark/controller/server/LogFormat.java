package dev.waymark.controller.server;

import dev.waymark.api.WaymarkException;
import dev.waymark.controller.sources.Section;
import dev.waymark.controller.sources.WrittenSettings;
import java.util.EnumSet;
import org.springframework.core.env.ConfigurableEnvironment;

/** Reads {@code waymark.log}. */
enum LogFormat {
    TEXT,
    JSON;

    private static final String SECTION = "waymark.log";

    static LogFormat read(ConfigurableEnvironment properties) {
        Section section = new Section(WrittenSettings.under(properties, SECTION));
        try {
            LogFormat format = section.optional("format", Section.oneOf(EnumSet.allOf(LogFormat.class)))
                    .orElse(TEXT);
            section.requireAllRead();
            return format;
        } catch (WaymarkException e) {
            throw e.at(SECTION);
        }
    }
}
