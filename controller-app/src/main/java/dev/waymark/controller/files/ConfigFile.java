package dev.waymark.controller.files;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.io.CharStreams;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Reads the operator's file as properties. Spring's own readers would take a byte-order mark for part of the first key, and the IS-IS area
 * 49.0010 for the number 49.001.
 */
public final class ConfigFile {
    private static final List<String> SECTIONS =
            List.of("waymark", "spring", "server", "management", "logging", "springdoc");
    private static final List<String> OWN_SECTIONS = List.of(
            "waymark.sources",
            "waymark.ingest",
            "waymark.history",
            "waymark.limits",
            "waymark.log",
            "waymark.pcep",
            "waymark.replica",
            "waymark.gribi",
            "waymark.access");
    private static final int LONGEST = 1 << 20;
    private static final int MOST_SETTINGS = 100_000;
    private static final int LONGEST_KEY = 512;

    private ConfigFile() {}

    public static Map<String, Object> read(Path file) {
        String name = Text.printable(file.toString());
        try (InputStream in = Files.newInputStream(file)) {
            byte[] octets = in.readNBytes(LONGEST + 1);
            if (octets.length > LONGEST) {
                throw WaymarkException.tooLarge("the file is larger than the limit of 1 MiB");
            }
            String text = CharStreams.toString(Text.reader(new ByteArrayInputStream(octets)));
            if (text.isBlank()) {
                throw WaymarkException.badRequest("the file is empty");
            }
            Map<String, Object> settings = name.matches("(?i).*\\.ya?ml") ? yaml(text) : properties(text);
            settings.keySet().forEach(ConfigFile::requireKnownSection);
            return settings;
        } catch (IOException e) {
            throw FileErrors.unreadable(name, e);
        } catch (MarkedYAMLException e) {
            throw new WaymarkException(
                    Failure.Code.BAD_REQUEST,
                    name + ": line " + (e.getProblemMark().getLine() + 1) + ": " + withoutValue(e.getProblem()));
        } catch (IllegalArgumentException | YAMLException e) {
            throw new WaymarkException(
                    Failure.Code.BAD_REQUEST,
                    name + ": cannot be read: " + Text.printable(String.valueOf(e.getMessage())),
                    e);
        } catch (WaymarkException e) {
            throw e.at(name);
        }
    }

    /** YAML takes a password that begins with * or ! for an alias or a tag, and would name it. */
    private static String withoutValue(String problem) {
        return problem.matches("(?is).*\\b(alias|tag|anchor|escape)\\b.*")
                ? "a value that begins with *, & or !, or has a backslash, needs single quotes"
                : Text.printable(problem);
    }

    private static Map<String, Object> properties(String text) throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader(text));
        return new TreeMap<>(Maps.fromProperties(properties));
    }

    private static Map<String, Object> yaml(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setAllowDuplicateKeys(false);
        Resolver allText = new Resolver() {
            @Override
            protected void addImplicitResolvers() {
                addImplicitResolver(Tag.MERGE, MERGE, "<");
            }
        };
        Map<String, Object> settings = new LinkedHashMap<>();
        for (Object document : new Yaml(
                        new SafeConstructor(options),
                        new Representer(new DumperOptions()),
                        new DumperOptions(),
                        options,
                        allText)
                .loadAll(text)) {
            if (document instanceof Map<?, ?> sections) {
                sections.forEach((key, value) -> flatten(String.valueOf(key), value, settings));
            } else if (!"".equals(document) && document != null) {
                throw WaymarkException.badRequest("it is not a map of settings");
            }
        }
        return settings;
    }

    private static void flatten(String key, @Nullable Object value, Map<String, Object> settings) {
        if (key.length() > LONGEST_KEY || settings.size() > MOST_SETTINGS) {
            throw WaymarkException.tooLarge("its settings are too many, or nested too deeply");
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((part, inner) ->
                    flatten(key + (String.valueOf(part).startsWith("[") ? "" : ".") + part, inner, settings));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                flatten(key + "[" + i + "]", list.get(i), settings);
            }
        } else {
            settings.put(key, Objects.toString(value, ""));
        }
    }

    /** Spring passes over a key that it does not know, and a source under such a key would silently not run. */
    private static void requireKnownSection(String key) {
        List<String> parts = Splitter.onPattern("[.\\[]").limit(3).splitToList(key.toLowerCase(Locale.ROOT));
        boolean own = parts.get(0).equals("waymark") && parts.size() > 1;
        String section = own ? "waymark." + parts.get(1) : parts.get(0);
        if (!(own ? OWN_SECTIONS : SECTIONS).contains(section)) {
            throw WaymarkException.badRequest("unknown section " + Text.quoted(section)
                    + Suggestions.nearest(
                            OWN_SECTIONS.contains("waymark." + section) ? "waymark." + section : section,
                            Iterables.concat(OWN_SECTIONS, SECTIONS)));
        }
    }
}
