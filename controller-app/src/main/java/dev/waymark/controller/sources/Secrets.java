package dev.waymark.controller.sources;

import com.google.common.io.ByteStreams;
import com.google.common.io.CharStreams;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.controller.files.FileErrors;
import dev.waymark.igp.link.Key;
import dev.waymark.wire.source.Secret;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads keys from where the configuration says they are. No message shows one, nor what may be one in the wrong place. */
public final class Secrets {
    private static final int LONGEST = 4096;

    private final Map<String, String> environment;

    public Secrets(Map<String, String> environment) {
        this.environment = environment;
    }

    List<Key> keys(Section source, String name) {
        List<Key> keys = new ArrayList<>();
        for (Section key : source.sections(name)) {
            Secret secret = secret(key);
            keys.add(new Key(
                    key.optional("id", Section.number(0, 0xffff)).orElse(1),
                    key.required("algorithm", Section.oneOf(EnumSet.allOf(Key.Algorithm.class))),
                    secret));
        }
        return keys;
    }

    public Secret secret(Section section) {
        Optional<String> variable = section.optional("env", String::valueOf);
        Optional<Path> file = section.optional("file", Path::of);
        if (variable.isPresent() == file.isPresent()) {
            throw section.wrong(
                    "a key does not stand in the configuration: give either env, the name of an environment variable, or file");
        }
        String text = variable.isPresent() ? environment.get(variable.get()) : read(section, file.orElseThrow());
        if (text == null) {
            throw section.wrong("the environment variable that env names is not set");
        }
        if (text.isEmpty()) {
            throw section.wrong("the key is empty");
        }
        return Secret.of(text);
    }

    /** An editor's byte-order mark and last line end are not part of the key. */
    private static String read(Section section, Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String text = CharStreams.toString(Text.reader(ByteStreams.limit(in, LONGEST)))
                    .replaceFirst("\n+\\z", "");
            if (text.contains("\n")) {
                throw WaymarkException.badRequest("it has more than one line");
            }
            return text;
        } catch (IOException e) {
            throw section.wrong(
                    FileErrors.unreadable(Text.printable(file.toString()), e).getMessage());
        } catch (WaymarkException e) {
            throw section.wrong(e.at(Text.printable(file.toString())).getMessage());
        }
    }
}
