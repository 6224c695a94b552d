package dev.waymark.lab.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Stopwatch;
import dev.waymark.lab.deploy.Release;
import dev.waymark.lab.deploy.Shell;
import dev.waymark.lab.guest.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Runs the commands of each page as they are written and in their order, on the release archive. A page that starts a controller has a
 * machine of its own, and the others share one with the demo. {@code -Dwaymark.pages=cli|api} chooses pages.
 */
@Tag("docs")
@ResourceLock("controller") // Its processes would starve the emulated guests.
class CommandsTest {
    private static final String DEMO = "./waymark demo";
    private static final Pattern CHOSEN = Pattern.compile(System.getProperty("waymark.pages", ""));
    private static final Map<String, String> PACKAGES = Map.of(
            "/usr/bin/curl", "curl",
            "/usr/bin/jq", "jq",
            "/usr/bin/openssl", "openssl",
            "/usr/bin/psql", "postgresql-client",
            "/usr/bin/zstd", "zstd",
            "/usr/bin/grpc_python_plugin", "protobuf-compiler-grpc",
            "/usr/include/google/protobuf/timestamp.proto", "libprotobuf-dev",
            "/usr/lib/python3/dist-packages/grpc", "python3-grpcio",
            "/usr/lib/python3/dist-packages/google/protobuf", "python3-protobuf");

    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        PACKAGES.forEach((file, name) -> Prerequisites.require(Files.exists(Path.of(file)), "apt-get install " + name));
        Path home = Files.move(Release.unpackInto(folder), folder.resolve("release"));
        Shell.run(home, "sh", "-ec", """
                cp -RL "$1/examples" .
                gzip -dc examples/frr-isis.pcap.gz >core.pcap
                zstd -q core.pcap -o old.pcap.zst""", "sh", Page.ROOT);
        // The launcher's first run archives the classes, for the path under which it then sees them.
        try (Sandbox sandbox = new Sandbox(folder)) {
            Commands.of(Page.parse("first run", "`./waymark --version`")).forEach(sandbox.open(home)::check);
        }
    }

    @TestFactory
    Stream<DynamicTest> eachPageDoesWhatItSays() throws IOException {
        Map<Page, List<Command>> onTheDemo = new LinkedHashMap<>();
        Map<Page, List<Command>> alone = new LinkedHashMap<>();
        toRun().forEach((page, commands) ->
                (commands.stream().anyMatch(Command::startsController) ? alone : onTheDemo).put(page, commands));

        ExecutorService machines = Executors.newFixedThreadPool(3);
        Map<String, Future<List<String>>> problems = new LinkedHashMap<>();
        if (!onTheDemo.isEmpty()) {
            problems.put("the pages that use the demo or files", machines.submit(() -> runBesideTheDemo(onTheDemo)));
        }
        alone.forEach((page, commands) -> problems.put(page.name(), machines.submit(() -> {
            try (Sandbox sandbox = new Sandbox(folder)) {
                return run(open(sandbox, page), commands);
            }
        })));
        machines.shutdown();
        assertThat(problems).isNotEmpty();
        return problems.entrySet().stream()
                .map(each -> DynamicTest.dynamicTest(each.getKey(), () -> {
                    List<String> found = each.getValue().get();
                    assertThat(found)
                            .withFailMessage("%s", String.join("\n", found))
                            .isEmpty();
                }));
    }

    /** A command of an example's header or of a sentence is run once for all pages, unless it has "./", which ties it to its page. */
    private static Map<Page, List<Command>> toRun() throws IOException {
        NotRun notRun = NotRun.read();
        List<Command> all = Page.all().stream()
                .filter(page -> CHOSEN.matcher(page.name()).find())
                .flatMap(page -> Commands.of(page).stream())
                .filter(command -> !notRun.has(command) && !Usage.isMention(command) && !DEMO.endsWith(command.bare()))
                .toList();
        Predicate<Command> loose = command -> !command.page().isMarkdown()
                || (command.inline() && command.text().startsWith("waymark "));
        Map<Page, List<Command>> pages = all.stream()
                .filter(loose.negate())
                .collect(Collectors.groupingBy(Command::page, LinkedHashMap::new, Collectors.toList()));
        Set<String> seen =
                all.stream().filter(loose.negate()).map(Command::bare).collect(Collectors.toCollection(HashSet::new));
        List<Command> rest = all.stream()
                .filter(loose)
                .filter(command -> seen.add(command.bare()))
                .toList();
        if (!rest.isEmpty()) {
            pages.put(Page.parse("sentences", ""), rest);
        }
        return pages;
    }

    /** After each page the demo gets its own policies back, so that no page depends on another. */
    private static List<String> runBesideTheDemo(Map<Page, List<Command>> pages) throws IOException {
        try (Sandbox sandbox = new Sandbox(folder)) {
            Page demo = Page.parse("demo", """
                    ```sh
                    %s
                    curl --output fresh.json 127.0.0.1:8080/api/v1/export
                    curl --data-binary @fresh.json '127.0.0.1:8080/api/v1/export:import?replace=true'
                    ```""".formatted(DEMO));
            List<Command> steps = Commands.of(demo);
            Terminal own = open(sandbox, demo);
            List<String> problems = run(own, steps.subList(0, 2));
            for (var page : pages.entrySet()) {
                problems.addAll(run(open(sandbox, page.getKey()), page.getValue()));
                problems.addAll(run(own, steps.subList(2, 3)));
            }
            return problems;
        }
    }

    private static Terminal open(Sandbox sandbox, Page page) throws IOException {
        Path directory = Files.createDirectory(folder.resolve(page.name().replace('/', '-')));
        for (String entry : folder.resolve("release").toFile().list((parent, name) -> !name.startsWith("."))) {
            Files.createSymbolicLink(directory.resolve(entry), Path.of("../release", entry));
        }
        for (var file : page.files().entrySet()) {
            Files.writeString(directory.resolve(file.getKey()), file.getValue());
        }
        return sandbox.open(directory);
    }

    private static List<String> run(Terminal terminal, List<Command> commands) {
        List<String> problems = new ArrayList<>();
        for (Command command : commands) {
            Stopwatch took = Stopwatch.createStarted();
            try {
                terminal.check(command);
            } catch (AssertionError e) {
                problems.add(e.getMessage());
            }
            System.out.println(took + "\t" + command);
        }
        return problems;
    }
}
