package dev.waymark.lab.deploy;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that the Dockerfile adds to its base, for which this machine stands in. */
record Image(Path layer) {
    static Image build(Path folder) throws IOException {
        Path context = Release.unpackInto(folder);
        Path layer = folder.resolve("layer");
        for (String place : List.of("opt/waymark", "usr", "etc")) {
            Files.createDirectories(layer.resolve(place));
        }
        for (String step : Files.readString(context.resolve("helm/Dockerfile"))
                .replace("\\\n", "")
                .lines()
                .toList()) {
            if (step.startsWith("COPY ")) {
                List<String> words = Splitter.on(' ').splitToList(step);
                Files.move(context.resolve(words.get(1)), Path.of(layer + words.get(2)));
            } else if (step.startsWith("RUN ") && step.contains("setcap ")) {
                Shell.run(layer, "sh", "-ec", step.substring("RUN ".length()).replace("/usr/local/", "usr/local/"));
            }
        }
        Shell.run(layer, "chmod", "-R", "a+rX", ".");
        return new Image(layer);
    }
}
