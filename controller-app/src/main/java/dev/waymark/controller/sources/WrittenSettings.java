package dev.waymark.controller.sources;

import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Settings with their keys as they are written. Spring's binder would take pe1-1 and pe11 for one name, and drop what it does not like. */
public final class WrittenSettings {
    private WrittenSettings() {}

    /**
     * What stands under a section, strongest first, with placeholders resolved. The key of a list's item begins with its bracket.
     *
     * @throws WaymarkException if the section is a single value
     */
    public static Map<String, String> under(ConfigurableEnvironment properties, String section) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (PropertySource<?> source : properties.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                for (String name : listed.getPropertyNames()) {
                    String key = source instanceof SystemEnvironmentPropertySource
                            ? name.toLowerCase(Locale.ROOT).replace('_', '.')
                            : name;
                    if (!key.regionMatches(true, 0, section, 0, section.length())) {
                        continue;
                    }
                    String rest = key.substring(section.length());
                    String value = String.valueOf(source.getProperty(name));
                    if (rest.startsWith(".") || rest.startsWith("[")) {
                        settings.computeIfAbsent(
                                rest.startsWith(".") ? rest.substring(1) : rest,
                                absent -> properties.resolvePlaceholders(value));
                    } else if (rest.isEmpty() && !value.isBlank()) {
                        throw WaymarkException.badRequest("it must be a map of settings")
                                .at(section);
                    }
                }
            }
        }
        return settings;
    }

    /** A router's own password replaces the default one, wherever either is kept. */
    public static Map<String, String> withDefaults(Map<String, String> settings, Map<String, String> defaults) {
        Predicate<String> isPassword = key -> key.toLowerCase(Locale.ROOT).startsWith("password");
        boolean ownPassword = settings.keySet().stream().anyMatch(isPassword);
        Map<String, String> all = new LinkedHashMap<>(settings);
        Maps.filterKeys(defaults, key -> !ownPassword || !isPassword.test(key)).forEach(all::putIfAbsent);
        return all;
    }
}
