package dev.waymark.controller.cli.command;

import com.google.protobuf.Message;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.json.Text;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Progress;
import dev.waymark.controller.files.FileErrors;
import dev.waymark.controller.files.TopologyFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A file that a command reads. The name {@code -} stands for standard input. */
public record Input(String path) {
    public boolean isStandard() {
        return path.equals("-");
    }

    /** What messages call it. */
    public String name() {
        return isStandard() ? "standard input" : path;
    }

    /** 0 for a stream. */
    public long size() {
        return file().knownSize();
    }

    public TopologyFile file() {
        return isStandard() ? new TopologyFile(name(), () -> System.in) : TopologyFile.of(Path.of(path));
    }

    /** Gives its content to a reader, and names the file in what goes wrong. */
    public <T> T read(Function<InputStream, T> reader) {
        try (InputStream in = file().opener().open()) {
            return reader.apply(in);
        } catch (IOException e) {
            throw FileErrors.unreadable(name(), e);
        } catch (WaymarkException e) {
            throw e.at(name());
        }
    }

    /** Reads it as one message, in JSON or YAML. */
    public <B extends Message.Builder> B readInto(B message) {
        return read(in -> Json.readJsonOrYaml(Text.reader(in), message, Map.of()));
    }

    /** The files, with all that is read of them counted as progress. */
    public static List<TopologyFile> counted(List<Input> inputs, Progress progress) {
        boolean known = inputs.stream().allMatch(input -> input.size() > 0);
        progress.set(0, known ? inputs.stream().mapToLong(Input::size).sum() : 0);
        return inputs.stream()
                .map(Input::file)
                .map(file -> new TopologyFile(
                        file.name(),
                        file.knownSize(),
                        () -> progress.counting(file.opener().open())))
                .toList();
    }

    /** In a few words, for a progress bar. */
    public static String describe(List<Input> inputs) {
        return inputs.size() == 1 ? inputs.get(0).name().replaceFirst(".*/", "") : Cells.count(inputs.size(), "file");
    }
}
