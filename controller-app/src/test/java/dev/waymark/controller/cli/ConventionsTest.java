package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.waymark.controller.cli.command.Choices;
import dev.waymark.controller.cli.command.Durations;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.command.Subcommand;
import dev.waymark.controller.cli.help.Help;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What holds for every command, also for those that are yet to be written. */
class ConventionsTest {
    private static final List<CommandSpec> ALL =
            Help.tree(CommandTree.all().getCommandSpec()).toList();
    private static final List<CommandSpec> LEAVES =
            ALL.stream().filter(command -> command.subcommands().isEmpty()).toList();
    private static final List<OptionSpec> FLAGS =
            ALL.stream().flatMap(command -> command.options().stream()).toList();
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    private static String manual() throws IOException {
        return Files.readString(Path.of("../docs/cli.md"));
    }

    private static String name(CommandSpec command) {
        return command.qualifiedName().replaceFirst("^waymark ?", "");
    }

    private static Run run(CommandSpec command, String more) {
        return Run.line((name(command) + " " + more).strip());
    }

    @Test
    void everyCommandHasExamplesOfItselfThatParse() {
        assertThat(ALL)
                .hasSizeGreaterThan(45)
                .allSatisfy(command -> assertThat(Help.examples(command))
                        .as(command.qualifiedName())
                        .isNotEmpty()
                        .allSatisfy(example -> {
                            String line = example.substring(example.indexOf("waymark ") + "waymark ".length())
                                    .replaceFirst("\\)| [>|] .*", "");
                            String[] words = WORD.matcher(line)
                                    .results()
                                    .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                                    .toArray(String[]::new);
                            assertThat(CommandTree.beginningWith(words[0])
                                            .parseArgs(words)
                                            .asCommandLineList())
                                    .extracting(CommandLine::getCommandSpec)
                                    .extracting(CommandSpec::qualifiedName)
                                    .as(example)
                                    .contains(command.qualifiedName());
                        }));
    }

    @Test
    void everyHelpShowsTheFlagsAndExamplesAndFitsATerminal() {
        assertThat(ALL).allSatisfy(command -> {
            Run help = run(command, "--help");
            assertThat(help.exitCode()).isZero();
            assertThat(help.out())
                    .startsWith("Usage: " + command.qualifiedName())
                    .contains(Help.examples(command))
                    .contains(command.optionsMap().keySet())
                    .doesNotContain("%n", "${", "null");
            assertThat(help.out().lines()).allMatch(line -> line.length() <= 100);
            assertThat(help.out().contains("\nExit codes"))
                    .isEqualTo(command.parent() == null || LEAVES.contains(command));
        });
        assertThat(Run.line("help drain put")).isEqualTo(Run.line("drain put -h"));
    }

    @Test
    void everythingIsDescribedInSentences() {
        assertThat(ALL).allSatisfy(command -> {
            assertThat(String.join(" ", command.usageMessage().description())).matches("[A-Z].*\\.");
            assertThat(command.args())
                    .allSatisfy(argument -> assertThat(String.join(" ", argument.description()))
                            .as(argument.toString())
                            .endsWith(".")
                            .contains(Stream.concat(Stream.of("."), Choices.words(argument).stream())
                                    .toList()));
        });
    }

    @Test
    void everyCommandTakesJsonAndGivesItsErrorsInOneForm() {
        assertThat(LEAVES).allSatisfy(command -> {
            assertThat(command.userObject()).isInstanceOf(Subcommand.class);
            assertThat(command.findOption("--json")).isNotNull();
            Run wrong = run(command, "--json --nonsense");
            wrong.assertFailed(ExitCode.USAGE, "unknown flag --nonsense");
            assertThat(wrong.out())
                    .isEqualTo("{\"error\":{\"code\":\"BAD_REQUEST\",\"message\":\""
                            + wrong.err().strip().substring("waymark: ".length()) + "\"}}\n");
        });
    }

    @Test
    void aFlagHasOneSpellingAndOneKindOfValueWhereverItIs() {
        Map<String, Set<List<Object>>> shapes = new TreeMap<>();
        for (OptionSpec flag : FLAGS) {
            List<Object> shape = List.of(
                    List.of(flag.names()),
                    flag.arity().max(),
                    flag.arity().max() == 0 ? "" : flag.paramLabel(),
                    flag.splitRegex(),
                    flag.isMultiValue(),
                    Choices.words(flag),
                    Stream.of(flag.converters()).map(Object::getClass).toList());
            Stream.of(flag.names())
                    .forEach(name -> shapes.computeIfAbsent(name, absent -> new HashSet<>())
                            .add(shape));
        }
        assertThat(shapes).allSatisfy((name, kinds) -> {
            assertThat(name).matches("-[a-zA-Z]|--[a-z][a-z0-9]*(-[a-z0-9]+)*").doesNotContain("router");
            assertThat(kinds).as(name).hasSize(1);
        });
    }

    @Test
    void aValueIsReadAsItsLabelSays() {
        assertThat(FLAGS).allSatisfy(flag -> {
            boolean timed = Stream.of(flag.converters())
                    .anyMatch(converter -> converter.getClass().getEnclosingClass() == Durations.class);
            assertThat(timed)
                    .as(flag.longestName())
                    .isEqualTo(Set.of("DELAY", "DURATION").contains(flag.paramLabel()));
            if (Set.of(Input.class, Path.class).contains(flag.auxiliaryTypes()[0])) {
                assertThat(flag.paramLabel()).isIn("FILE", "DIR");
            }
            Map.of("nodes?", "ROUTER", "links", "LINK", "srlgs", "N").forEach((noun, label) -> {
                if (flag.longestName().matches(".*-" + noun)) {
                    assertThat(flag.paramLabel()).as(flag.longestName()).isEqualTo(label);
                    assertThat(flag.splitRegex().equals(","))
                            .isEqualTo(flag.longestName().endsWith("s"));
                }
            });
        });
    }

    @Test
    void flagsAndVerbsThatBelongTogetherAreFoundTogether() {
        assertThat(LEAVES).allSatisfy(command -> {
            assertThat(command.findOption("--wait") == null).isEqualTo(command.findOption("--timeout") == null);
            Exits exits = command.userObject().getClass().getAnnotation(Exits.class);
            int[] codes = exits == null ? new int[0] : exits.value();
            assertThat(IntStream.of(codes).anyMatch(code -> code == ExitCode.NOT_INSTALLED))
                    .isEqualTo(command.findOption("--wait") != null);
            assertThat(IntStream.of(codes).anyMatch(code -> code == ExitCode.HARM || code == ExitCode.DIFFERENT))
                    .isEqualTo(command.findOption("--exit-code") != null);
        });
        assertThat(ALL)
                .filteredOn(command -> command.subcommands().containsKey("put"))
                .hasSize(3)
                .allSatisfy(command -> assertThat(command.subcommands()).containsKeys("get", "show", "list", "delete"));
    }

    @Test
    void theManualHasEveryCommand() throws IOException {
        String manual = manual();
        assertThat(LEAVES).allSatisfy(command -> assertThat(manual).containsPattern("`" + name(command) + "[ `]"));
    }

    @Test
    void theManualGivesTheMeaningOfEveryFlagThatUnlikeCommandsDeclare() throws IOException {
        String manual = manual();
        String shared = manual.substring(manual.indexOf("## Flags"), manual.indexOf("## Values"));
        Map<String, Set<Object>> declarations = FLAGS.stream()
                .collect(Collectors.groupingBy(
                        OptionSpec::longestName, Collectors.mapping(OptionSpec::userObject, Collectors.toSet())));
        assertThat(Maps.filterValues(declarations, places -> places.size() > 1).keySet())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(shared).containsPattern("`" + name + "[ `]"));
    }

    @Test
    void theManualAndTheHelpHaveEveryExitCode() throws IOException {
        assertThat(ExitCode.class.getFields())
                .filteredOn(field -> field.getType() == int.class)
                .allSatisfy(field -> assertThat(ExitCode.MEANINGS).containsKey(field.getInt(null)));
        String manual = manual();
        List<String> help = Run.line("--help").rows();
        assertThat(ExitCode.MEANINGS).allSatisfy((code, meaning) -> {
            assertThat(manual).contains("| " + code + " | " + meaning + " |");
            assertThat(help).contains(" " + code + " " + meaning);
        });
    }
}
