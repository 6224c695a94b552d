package dev.waymark.controller.gribi;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.sources.Secrets;
import dev.waymark.controller.sources.Section;
import dev.waymark.push.gribi.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The routers under {@code waymark.gribi}. */
public record GribiSettings(List<Target> targets) {
    private static final String SECTION = "waymark.gribi";
    private static final Pattern TARGET_KEY = Pattern.compile("targets\\.(\\w[\\w-]{0,62})\\.(?!.+\\.address$)(.+)");
    private static final String DEFAULTS = "defaults.";
    private static final int MOST_TARGETS = 2000;

    /**
     * Reads and checks the settings, the passwords and the certificates.
     *
     * @throws WaymarkException naming the setting and the cause
     */
    public static GribiSettings read(ConfigurableEnvironment properties, Map<String, String> variables) {
        Map<String, String> defaults = new LinkedHashMap<>();
        Map<String, Map<String, String>> byName = new LinkedHashMap<>();
        section(properties).forEach((key, value) -> {
            Matcher target = TARGET_KEY.matcher(key);
            if (key.startsWith(DEFAULTS)) {
                defaults.put(key.substring(DEFAULTS.length()), value);
            } else if (target.matches() && !target.group(1).matches("\\d+")) {
                byName.computeIfAbsent(target.group(1), name -> new LinkedHashMap<>())
                        .put(target.group(2), value);
            } else {
                throw WaymarkException.badRequest(
                                "each router is a name under targets, of letters, digits, - and _, with its settings under it; those that all share go under defaults")
                        .at(SECTION + "." + Text.printable(key));
            }
        });
        if (byName.isEmpty() && !defaults.isEmpty()) {
            throw WaymarkException.badRequest("there are defaults, but no targets")
                    .at(SECTION);
        }
        if (byName.size() > MOST_TARGETS) {
            throw WaymarkException.tooLarge("there are more than the limit of " + MOST_TARGETS + " targets")
                    .at(SECTION);
        }
        TargetReader reader = new TargetReader(new Secrets(variables));
        List<Target> targets = new ArrayList<>();
        Map<Object, String> claims = new HashMap<>();
        byName.forEach((name, settings) -> {
            defaults.forEach(settings::putIfAbsent);
            try {
                Target target = reader.read(name, new Section(settings));
                claim(claims, target.node(), name, "node");
                // With the same election ID, each would take the router from the other.
                claim(claims, target.access().address(), name, "address");
                targets.add(target);
            } catch (WaymarkException e) {
                throw e.at(SECTION + ".targets." + name);
            }
        });
        return new GribiSettings(List.copyOf(targets));
    }

    /** Strongest first. Spring's binder would take the routers pe1-1 and pe11 for one, and drop from a name what it does not like. */
    private static Map<String, String> section(ConfigurableEnvironment properties) {
        Map<String, String> settings = new LinkedHashMap<>();
        String start = SECTION + ".";
        for (PropertySource<?> source : properties.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                for (String name : listed.getPropertyNames()) {
                    String key = source instanceof SystemEnvironmentPropertySource
                            ? name.toLowerCase(Locale.ROOT).replace('_', '.')
                            : name;
                    if (key.regionMatches(true, 0, start, 0, start.length())) {
                        settings.putIfAbsent(
                                key.substring(start.length()),
                                properties.resolvePlaceholders(String.valueOf(source.getProperty(name))));
                    } else if (key.equalsIgnoreCase(SECTION) || key.startsWith(SECTION + "[")) {
                        throw WaymarkException.badRequest("it must be a map with targets in it")
                                .at(SECTION);
                    }
                }
            }
        }
        return settings;
    }

    private static void claim(Map<Object, String> claims, Object value, String target, String setting) {
        String other = claims.putIfAbsent(value, target);
        if (other != null) {
            throw WaymarkException.badRequest(other + " has the same " + setting);
        }
    }
}
