package dev.waymark.controller.cli.help;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Exits;
import dev.waymark.controller.cli.command.Heading;
import java.lang.reflect.Member;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What {@code --help} prints. */
public final class Help {
    private static final int WIDTH = 100;
    private static final int WIDEST_TERM = 30;
    private static final String OWN_FLAGS = "Flags";
    private static final List<String> HEADINGS = List.of(OWN_FLAGS, Heading.PATH, Heading.FILES, Heading.CONTROLLER);

    private final StringBuilder text = new StringBuilder();

    private Help() {}

    /** The jobs are the headings of the top-level help, each with its commands. */
    public static String of(CommandSpec command, Map<String, List<String>> jobs) {
        Help help = new Help();
        help.text.append("Usage: ").append(synopsis(command)).append("\n\n");
        help.wrap("", 0, String.join(" ", command.usageMessage().description()));
        if (command.parent() == null) {
            jobs.forEach((job, names) -> help.commands(
                    job,
                    subcommands(command).stream()
                            .filter(each -> names.contains(each.name()))
                            .toList(),
                    10));
        } else {
            help.commands("Commands", subcommands(command), 0);
        }
        Map<String, String> arguments = new LinkedHashMap<>();
        command.positionalParameters().forEach(each -> arguments.put(each.paramLabel(), description(each)));
        help.section("Arguments", arguments, 0);
        help.flags(command);
        help.text.append("\nExamples:\n");
        examples(command)
                .forEach(example -> help.text.append("  ").append(example).append('\n'));
        help.exitCodes(command);
        return help.text.toString();
    }

    /** A command's footer holds them, one to a line. */
    public static List<String> examples(CommandSpec command) {
        return List.of(command.usageMessage().footer());
    }

    /** Each once, though it may have several names. */
    public static List<CommandSpec> subcommands(CommandSpec command) {
        return command.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .distinct()
                .toList();
    }

    /** The command and all below it. */
    public static Stream<CommandSpec> tree(CommandSpec command) {
        return Stream.concat(Stream.of(command), subcommands(command).stream().flatMap(Help::tree));
    }

    /** The first sentence, without its full stop. */
    public static String summary(String... description) {
        return String.join(" ", description).replaceFirst("\\.( .*)?$", "");
    }

    static List<OptionSpec> sortedFlags(CommandSpec command) {
        return command.options().stream()
                .sorted(Comparator.comparing(OptionSpec::longestName))
                .toList();
    }

    private static String synopsis(CommandSpec command) {
        StringBuilder line = new StringBuilder(command.qualifiedName())
                .append(command.subcommands().isEmpty() ? "" : " COMMAND");
        for (PositionalParamSpec each : command.positionalParameters()) {
            String label = each.paramLabel() + (each.isMultiValue() && !each.hideParamSyntax() ? "..." : "");
            line.append(' ').append(each.arity().min() == 0 ? "[" + label + "]" : label);
        }
        sortedFlags(command).stream()
                .filter(OptionSpec::required)
                .forEach(flag ->
                        line.append(' ').append(flag.shortestName()).append(' ').append(flag.paramLabel()));
        return line.append(" [FLAGS]").toString();
    }

    private void commands(String heading, List<CommandSpec> commands, int narrowest) {
        Map<String, String> rows = new LinkedHashMap<>();
        commands.forEach(each -> rows.put(
                String.join(", ", Lists.asList(each.name(), each.aliases())),
                summary(each.usageMessage().description())));
        section(heading, rows, narrowest);
    }

    private void flags(CommandSpec command) {
        for (String heading : HEADINGS) {
            Map<String, String> rows = new LinkedHashMap<>();
            sortedFlags(command).stream()
                    .filter(flag -> heading(flag).equals(heading))
                    .forEach(flag -> rows.put(term(flag), description(flag)));
            section(heading, rows, 0);
        }
    }

    private static String heading(OptionSpec flag) {
        Heading heading = flag.userObject() instanceof Member member
                ? member.getDeclaringClass().getAnnotation(Heading.class)
                : null;
        return heading == null ? OWN_FLAGS : heading.value();
    }

    private static String term(OptionSpec flag) {
        return String.join(", ", flag.names())
                + (flag.arity().max() == 0
                        ? ""
                        : " " + flag.paramLabel() + (flag.splitRegex().isEmpty() ? "" : ",..."));
    }

    private static String description(ArgSpec argument) {
        return String.join(" ", argument.description());
    }

    private void exitCodes(CommandSpec command) {
        if (command.parent() != null && !command.subcommands().isEmpty()) {
            return;
        }
        Set<Integer> codes = new TreeSet<>(
                command.parent() == null
                        ? ExitCode.MEANINGS.keySet()
                        : Set.of(ExitCode.OK, ExitCode.BAD_INPUT, ExitCode.USAGE));
        Exits own = command.userObject().getClass().getAnnotation(Exits.class);
        if (own != null) {
            IntStream.of(own.value()).forEach(codes::add);
        }
        if (command.findOption("--server") != null) {
            codes.add(ExitCode.UNAVAILABLE);
        }
        Map<String, String> rows = new LinkedHashMap<>();
        codes.forEach(code -> rows.put(code.toString(), ExitCode.MEANINGS.get(code)));
        section(command.parent() == null ? "Exit codes" : "Exit codes (`waymark --help` has all)", rows, 0);
    }

    private void section(String heading, Map<String, String> rows, int narrowest) {
        if (rows.isEmpty()) {
            return;
        }
        int widest = rows.keySet().stream()
                .mapToInt(String::length)
                .filter(length -> length <= WIDEST_TERM)
                .reduce(narrowest, Math::max);
        text.append('\n').append(heading).append(":\n");
        rows.forEach((term, description) -> wrap("  " + term + " ", widest + 4, description));
    }

    private void wrap(String start, int indent, String words) {
        StringBuilder line = new StringBuilder(Strings.padEnd(start, indent, ' '));
        for (String word : Splitter.on(' ').omitEmptyStrings().split(words)) {
            if (line.length() + word.length() > WIDTH) {
                text.append(line.toString().stripTrailing()).append('\n');
                line = new StringBuilder(" ".repeat(indent));
            }
            line.append(word).append(' ');
        }
        text.append(line.toString().stripTrailing()).append('\n');
    }
}
