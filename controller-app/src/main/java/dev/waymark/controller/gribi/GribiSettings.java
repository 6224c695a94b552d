package dev.waymark.controller.gribi;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.sources.Secrets;
import dev.waymark.controller.sources.Section;
import dev.waymark.controller.sources.WrittenSettings;
import dev.waymark.push.gribi.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;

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
        WrittenSettings.under(properties, SECTION).forEach((key, value) -> {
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
            try {
                Target target = reader.read(name, new Section(WrittenSettings.withDefaults(settings, defaults)));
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

    private static void claim(Map<Object, String> claims, Object value, String target, String setting) {
        String other = claims.putIfAbsent(value, target);
        if (other != null) {
            throw WaymarkException.badRequest(other + " has the same " + setting);
        }
    }
}
