package dev.waymark.controller.sources;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import com.google.common.primitives.Longs;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.springframework.boot.convert.DurationStyle;

/**
 * The settings under one name. Their keys are told apart by letters and digits alone, since the environment spells {@code router-id} as
 * {@code ROUTER_ID}. No message shows the value of a key that it does not know.
 */
public final class Section {
    private static final int LONGEST_LIST = 16;
    private static final Splitter COMMAS = Splitter.on(',').trimResults().omitEmptyStrings();

    private record Setting(String written, String value) {}

    private final String prefix;
    private final Map<String, Setting> unread;
    private final Set<String> asked;

    public Section(Map<String, String> settings) {
        this("", new LinkedHashMap<>(), new LinkedHashSet<>());
        settings.forEach((key, value) -> unread.putIfAbsent(bare(key), new Setting(key, value.strip())));
    }

    private Section(String prefix, Map<String, Setting> unread, Set<String> asked) {
        this.prefix = prefix;
        this.unread = unread;
        this.asked = asked;
    }

    public <T> Optional<T> optional(String key, Function<String, T> parser) {
        asked.add(prefix + key);
        Setting setting = unread.remove(bare(prefix + key));
        try {
            if (setting != null && setting.value.isEmpty()) {
                throw new IllegalArgumentException("it has no value");
            }
            return Optional.ofNullable(setting).map(found -> parser.apply(found.value));
        } catch (IllegalArgumentException | WaymarkException e) {
            throw WaymarkException.badRequest(Text.printable(String.valueOf(e.getMessage())))
                    .at(prefix + key);
        }
    }

    public <T> T required(String key, Function<String, T> parser) {
        return optional(key, parser)
                .orElseThrow(() -> WaymarkException.badRequest(prefix + key + " is required"
                        + unread.values().stream()
                                .filter(setting -> LevenshteinDistance.getDefaultInstance()
                                                .apply(bare(setting.written), bare(prefix + key))
                                        <= 2)
                                .map(setting -> ", and " + Text.quoted(setting.written) + " is not it")
                                .findFirst()
                                .orElse("")));
    }

    /** A YAML list, or values with commas between them. */
    public List<String> list(String key) {
        List<String> values = new ArrayList<>(optional(key, COMMAS::splitToList).orElse(List.of()));
        for (int i = 0; unread.containsKey(bare(prefix + key + i)); i++) {
            optional(key + "[" + i + "]", String::valueOf).ifPresent(values::add);
        }
        return values;
    }

    /** The sections of a list. One that is written with no list around it counts too. */
    List<Section> sections(String key) {
        List<Section> sections = new ArrayList<>();
        for (int i = 0; i < LONGEST_LIST; i++) {
            section(key + "[" + i + "]").ifPresent(sections::add);
        }
        return sections.isEmpty() ? section(key).stream().toList() : sections;
    }

    public Optional<Section> section(String key) {
        String start = bare(prefix + key);
        if (!key.endsWith("]")) {
            asked.add(prefix + key);
        }
        return unread.keySet().stream().anyMatch(other -> other.startsWith(start))
                ? Optional.of(new Section(prefix + key + ".", unread, asked))
                : Optional.empty();
    }

    public WaymarkException wrong(String problem) {
        return WaymarkException.badRequest(problem).at(prefix.substring(0, prefix.length() - 1));
    }

    public void requireAllRead() {
        if (!unread.isEmpty()) {
            Setting setting = unread.values().iterator().next();
            throw WaymarkException.badRequest(
                    "unknown setting " + Text.quoted(setting.written) + Suggestions.nearest(setting.written, asked));
        }
    }

    /** A number alone is seconds. */
    public static Duration duration(String text) {
        Duration duration;
        try {
            duration = DurationStyle.detectAndParse(text.replace(" ", ""), ChronoUnit.SECONDS);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not a time such as 500ms, 10s or 5m", e);
        }
        if (duration.isNegative() || duration.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not between 0 and a day");
        }
        return duration;
    }

    public static Function<String, Integer> number(int least, int most) {
        return text -> {
            Long value = Longs.tryParse(text);
            if (value == null || value < least || value > most) {
                throw new IllegalArgumentException(
                        Text.quoted(text) + " is not a number from " + least + " to " + most);
            }
            return value.intValue();
        };
    }

    public static boolean flag(String text) {
        return oneOf(Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false))
                .apply(text);
    }

    public static <T> Function<String, T> oneOf(Map<String, T> words) {
        return text -> words.entrySet().stream()
                .filter(word -> bare(word.getKey()).equals(bare(text)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        Text.quoted(text) + " is none of " + String.join(", ", new TreeSet<>(words.keySet()))));
    }

    public static <E extends Enum<E>> Function<String, E> oneOf(Collection<E> constants) {
        return oneOf(Maps.uniqueIndex(
                constants, constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    }

    private static String bare(String key) {
        return key.toLowerCase(Locale.ROOT).replaceAll("[-_.\\[\\] ]", "");
    }
}
