package dev.waymark.lab.deploy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.InstallCommand;
import com.marcnuri.helm.LintResult;
import com.marcnuri.helm.TemplateCommand;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** The chart, through Helm itself, which here needs and reaches no cluster. Its library is called by one thread at a time. */
final class Chart {
    static final Path FOLDER = Path.of("../helm/waymark");
    static final String NAMESPACE = "net";

    private Chart() {}

    /** The text of examples/values-NAME.yaml. */
    static String example(String name) {
        return read(Path.of("../examples/values-" + name + ".yaml"));
    }

    /** Later values outrank earlier ones. */
    static Manifests render(String... values) {
        return renderAs("waymark", values);
    }

    static synchronized Manifests renderAs(String release, String... values) {
        TemplateCommand command = new Helm(FOLDER).template().withName(release).withNamespace(NAMESPACE);
        Stream.of(values).map(Chart::file).forEach(command::withValuesFile);
        return Manifests.parse(command.call());
    }

    static synchronized String notes(String values) {
        InstallCommand command = new Helm(FOLDER).install().withName("waymark").withNamespace(NAMESPACE);
        return command.clientOnly()
                .dryRun()
                .withKubeConfig(Path.of("/dev/null"))
                .withValuesFile(file(values))
                .call()
                .getOutput();
    }

    /** The library's lint takes no values, so they become the defaults of a copy. */
    static synchronized LintResult lint(String values, Path scratch) throws IOException {
        Shell.run(scratch, "cp", "-R", FOLDER.toAbsolutePath(), ".");
        Path defaults = scratch.resolve("waymark/values.yaml");
        JsonNode merged = JsonMapper.builder()
                .withConfigOverride(ArrayNode.class, lists -> lists.setMergeable(false))
                .build()
                .readerForUpdating(Manifests.yaml(read(defaults)))
                .readValue(Manifests.yaml(values));
        Files.writeString(defaults, merged.toString());
        return new Helm(defaults.getParent()).lint().strict().call();
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path file(String values) {
        try {
            Path file = Files.createTempFile("waymark-values", ".yaml");
            file.toFile().deleteOnExit();
            return Files.writeString(file, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
