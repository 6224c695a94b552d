package dev.waymark.lab.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The commands that the test leaves out, from not-run.txt. */
record NotRun(List<Entry> entries) {
    record Entry(String page, String command) {
        boolean covers(Command other) {
            return page.equals(other.page().name())
                    && (command.endsWith("...")
                            ? other.bare().startsWith(command.substring(0, command.length() - 3))
                            : other.bare().equals(command));
        }
    }

    static NotRun read() throws IOException {
        List<Entry> entries = new ArrayList<>();
        String text = Files.readString(Path.of("src/test/resources/dev/waymark/lab/docs/not-run.txt"));
        for (String paragraph : Splitter.on("\n\n").split(text)) {
            assertThat(paragraph).as("each paragraph begins with its reason").startsWith("# ");
            paragraph
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" +", 2))
                    .forEach(words -> entries.add(new Entry(words[0], words[1])));
        }
        return new NotRun(entries);
    }

    boolean has(Command command) {
        return entries.stream().anyMatch(entry -> entry.covers(command));
    }
}
