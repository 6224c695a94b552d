package dev.waymark.api.client;

import com.google.common.io.ByteStreams;
import com.google.common.io.CharStreams;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads files that hold secrets. No message shows their content, nor a secret that was given in place of a file's name. */
final class SmallFiles {
    private static final int LARGEST = 1 << 20;

    private SmallFiles() {}

    static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return CharStreams.toString(Text.reader(ByteStreams.limit(in, LARGEST)));
        } catch (NoSuchFileException e) {
            throw unusable(file, "no such file");
        } catch (AccessDeniedException e) {
            throw unusable(file, "permission denied");
        } catch (IOException e) {
            throw unusable(file, "cannot be read");
        } catch (WaymarkException e) {
            throw unusable(file, Files.isDirectory(file) ? "it is a directory" : "it is not text");
        }
    }

    static WaymarkException unusable(Path file, String problem) {
        String name = file.toString();
        if (name.contains("-----BEGIN") || (name.matches("[\\w+=-]{32,}|eyJ[\\w.-]{32,}") && !Files.exists(file))) {
            return WaymarkException.badRequest("this takes the name of a file, and not what the file holds");
        }
        return WaymarkException.badRequest(Text.printable(name + ": " + problem));
    }
}
