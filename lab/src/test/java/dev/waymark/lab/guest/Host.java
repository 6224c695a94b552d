package dev.waymark.lab.guest;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What is done on the host before a guest boots. */
final class Host {
    static final Path JDK = Path.of(System.getProperty("java.home"));
    static final String JAVA = JDK.resolve("bin/java").toString();

    private Host() {}

    /** Copies the guest's scripts to {@code files}, and returns the folder of the kernel, which is fetched once. */
    static Path prepareKernel(Path files) throws IOException, InterruptedException {
        for (String script : List.of("prepare.sh", "init.sh", "serve.sh")) {
            try (InputStream in = Host.class.getResourceAsStream(script)) {
                Files.copy(in, files.resolve(script));
            }
        }
        Path cache = Path.of(System.getProperty("user.home"), ".cache", "waymark", "guest");
        Result prepared = run(List.of(
                "bash",
                files.resolve("prepare.sh").toString(),
                cache.toString(),
                files.resolve("init.sh").toString()));
        Prerequisites.require(prepared.succeeded(), "Debian's kernel could not be fetched: " + prepared.output());
        return cache;
    }

    static Result run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.waitFor(), output.strip());
    }
}
