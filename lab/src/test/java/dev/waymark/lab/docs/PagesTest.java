package dev.waymark.lab.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What can be checked of the manual without running anything. */
@Tag("docs")
class PagesTest {
    private static final List<Page> PAGES = Page.all();
    private static final List<Command> COMMANDS =
            PAGES.stream().flatMap(page -> Commands.of(page).stream()).toList();
    private static final Set<String> FLAGS_OF_OTHER_PROGRAMS = Set.of("--build-arg", "--set-file");

    @Test
    void everyLinkLeadsToAFileAndItsHeading() {
        List<String> broken = new ArrayList<>();
        for (Page page : PAGES) {
            destinations(page)
                    .filter(link -> !leadsSomewhere(page, link))
                    .forEach(link -> broken.add(page + ": " + link));
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmesListEveryPageAndExample() {
        List<String> linked = destinations(Page.read("README.md")).toList();
        assertThat(PAGES.stream().map(Page::name).filter(name -> name.startsWith("docs/") && !linked.contains(name)))
                .as("pages that README.md does not list")
                .isEmpty();
        assertThat(Stream.concat(Stream.of("README.md"), destinations(Page.read("examples/README.md"))))
                .contains(Page.ROOT.resolve("examples").toFile().list((folder, name) -> !name.startsWith(".")));
    }

    @Test
    void everyCommandThatAPageNamesExists() {
        assertThat(COMMANDS.stream()
                        .filter(Usage::isWaymark)
                        .filter(command -> !Usage.unknownWords(command).isEmpty()))
                .isEmpty();
    }

    @Test
    void everyFlagThatAPageNamesExists() {
        Set<String> known = Sets.union(Usage.flags(), FLAGS_OF_OTHER_PROGRAMS);
        Pattern flag = Pattern.compile("(?<!\\S)--[a-z][a-z0-9-]*");
        List<String> unknown = new ArrayList<>();
        for (Page page : PAGES) {
            page.nodes(Code.class)
                    .map(Code::getLiteral)
                    .filter(text -> !Command.beginsWithProgram(text) && !text.startsWith("nsenter"))
                    .flatMap(text -> flag.matcher(text).results().map(MatchResult::group))
                    .filter(name -> !known.contains(name))
                    .forEach(name -> unknown.add(page + ": " + name));
        }
        assertThat(unknown).isEmpty();
    }

    @Test
    void whatIsListedAsNotRunIsStillOnItsPage() throws IOException {
        assertThat(NotRun.read().entries())
                .filteredOn(entry -> COMMANDS.stream().noneMatch(entry::covers))
                .isEmpty();
    }

    @Test
    void commandsAreFoundInEachKindOfBlock() {
        Page page = Page.parse("page", """
                Run `waymark lint`, not `lint`.

                    curl x -d '{
                    }'    # it's two lines
                    unheard-of \\
                      program

                A picture:

                    a --- b

                ```
                $ one
                1
                $ two
                ```
                ```sh
                three
                ```
                ```json
                {}
                ```
                """);
        assertThat(Commands.of(page))
                .map(command -> command
                        + command.output().map(output -> " > " + output.strip()).orElse(""))
                .containsExactly(
                        "page:1: waymark lint",
                        "page:3: curl x -d '{ }'",
                        "page:5: unheard-of program",
                        "page:13: one > 1",
                        "page:15: two > ",
                        "page:18: three > {}");
    }

    @Test
    void onlyTimesSpacingAndWhatIsLeftOutMayDiffer() {
        assertThat(Output.matches(
                        "at 2030-01-31T12:00:00Z  16001\n...\n", "at 2031-02-01T01:02:03.456Z 16001\nmore\nlines"))
                .isTrue();
        assertThat(Output.matches("push 16001", "push 16002")).isFalse();
        assertThat(Output.matches("push 16001", "push 16001 16002")).isFalse();
        assertThat(Output.matches("push 160 01", "push 16001")).isFalse();
        assertThat(Output.matches("installed", "pending")).isFalse();
        assertThat(Output.matches("", "a warning")).isFalse();
    }

    private static Stream<String> destinations(Page page) {
        return Stream.concat(
                        page.nodes(Link.class).map(Link::getDestination),
                        page.nodes(Image.class).map(Image::getDestination))
                .filter(link -> !link.startsWith("https://"));
    }

    private static boolean leadsSomewhere(Page page, String link) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty()
                ? Path.of(page.name())
                : Path.of(page.name()).resolveSibling(parts[0]).normalize();
        return Files.exists(Page.ROOT.resolve(target))
                && (parts.length == 1
                        || Page.read(target.toString())
                                .nodes(Heading.class)
                                .map(PagesTest::anchor)
                                .anyMatch(parts[1]::equals));
    }

    /** As GitHub makes it. */
    private static String anchor(Node heading) {
        return Page.walk(heading)
                .map(node -> node instanceof Text text
                        ? text.getLiteral()
                        : node instanceof Code code ? code.getLiteral() : "")
                .collect(Collectors.joining())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\w -]", "")
                .replace(' ', '-');
    }
}
