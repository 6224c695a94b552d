package dev.waymark.controller.server;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.limits.Limits;
import dev.waymark.controller.sources.Section;
import dev.waymark.controller.sources.WrittenSettings;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;

/** Reads {@code waymark.limits}. */
final class LimitsReader {
    private static final String SECTION = "waymark.limits";
    private static final int MOST_AT_ONCE = 1000;
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,12}) *(?:([KMG])i?B?|B)?");
    private static final long SHORTEST_BODY = 1L << 10;
    private static final long LONGEST_IN_MEMORY = 1L << 30;
    private static final long LONGEST_ON_DISK = 1L << 40;

    private LimitsReader() {}

    static Limits read(ConfigurableEnvironment properties) {
        Section section = new Section(WrittenSettings.under(properties, SECTION));
        Limits usual = Limits.DEFAULT;
        try {
            Map<Limits.Size, Long> sizes = new EnumMap<>(usual.sizes());
            sizes.replaceAll((size, bytes) -> section.optional(
                            size.setting(),
                            text -> bytes(text, size == Limits.Size.IMPORT_BODY ? LONGEST_ON_DISK : LONGEST_IN_MEMORY))
                    .orElse(bytes));
            Map<Kind, Integer> atOnce = new EnumMap<>(usual.atOnce());
            atOnce.replaceAll((kind, most) -> section.optional(kind.label(), Section.number(1, MOST_AT_ONCE))
                    .orElse(most));
            Limits limits = new Limits(
                    atOnce,
                    section.optional("queue", Section.number(0, MOST_AT_ONCE)).orElse(usual.queue()),
                    section.optional("wait", Section::duration).orElse(usual.patience()),
                    sizes,
                    section.optional("batch-size", Section.number(1, Limits.MOST_ITEMS))
                            .orElse(usual.batchSize()),
                    section.optional("apply-size", Section.number(1, Limits.MOST_ITEMS))
                            .orElse(usual.applySize()));
            section.requireAllRead();
            return limits;
        } catch (WaymarkException e) {
            throw e.at(SECTION);
        }
    }

    /** Spring writes 16MB and Kubernetes 16Mi for the same size. */
    private static long bytes(String text, long most) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches()) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not a size such as 512KiB, 16MiB or 1GiB");
        }
        int shift = size.group(2) == null
                ? 0
                : 10 * (1 + "KMG".indexOf(size.group(2).toUpperCase(Locale.ROOT)));
        long number = Long.parseLong(size.group(1));
        if (number > most >> shift || number << shift < SHORTEST_BODY) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not between 1KiB and " + (most >> 30) + "GiB");
        }
        return number << shift;
    }
}
