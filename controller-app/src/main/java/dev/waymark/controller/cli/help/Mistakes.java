package dev.waymark.controller.cli.help;

import com.google.common.collect.Lists;
import dev.waymark.api.json.Text;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says on one line what is wrong with a command line, and what may have been meant. */
public final class Mistakes {
    /** Words of other tools, and Waymark's for the same. */
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("router", "node"),
            Map.entry("routers", "nodes"),
            Map.entry("controller", "server"),
            Map.entry("server", "controller"),
            Map.entry("url", "server"),
            Map.entry("output", "json"),
            Map.entry("format", "json"),
            Map.entry("o", "json"),
            Map.entry("ls", "list"),
            Map.entry("rm", "delete"),
            Map.entry("remove", "delete"),
            Map.entry("delete", "revoke"),
            Map.entry("add", "put"),
            Map.entry("create", "put"),
            Map.entry("set", "put"),
            Map.entry("start", "put"),
            Map.entry("policies", "policy"),
            Map.entry("avoid", "exclude"),
            Map.entry("latency", "delay"));

    private Mistakes() {}

    public static String explain(ParameterException problem) {
        CommandSpec command = problem.getCommandLine().getCommandSpec();
        // A mistyped flag is the cause of the one that is then missing.
        List<String> unmatched = problem instanceof UnmatchedArgumentException known
                ? known.getUnmatched()
                : problem.getCommandLine().getUnmatchedArguments();
        return (unmatched.isEmpty() ? reworded(problem.getMessage()) : unmatched(unmatched, command)) + " (see "
                + command.qualifiedName() + " --help)";
    }

    private static String unmatched(List<String> words, CommandSpec command) {
        String first = words.get(0);
        if (!command.subcommands().isEmpty() && !first.startsWith("-")) {
            return "unknown command " + Text.quoted(first) + nearestCommands(first, command);
        }
        Optional<String> unknown =
                words.stream().filter(word -> word.matches("-\\D.*")).findFirst();
        if (unknown.isEmpty()) {
            return Text.quoted(first) + " is one argument too many"
                    + (command.options().stream()
                                    .anyMatch(flag -> !flag.splitRegex().isEmpty())
                            ? "; a flag's values are joined by commas"
                            : "");
        }
        String flag = unknown.get().replaceFirst("=.*", "");
        if (!command.subcommands().isEmpty()) {
            return "unknown flag " + flag + "; flags come after the command";
        }
        if (flag.equals("-f") || flag.equals("--file")) {
            return "`" + command.qualifiedName() + "` takes no " + flag
                    + (command.positionalParameters().stream()
                                    .anyMatch(each -> each.paramLabel().equals("FILE"))
                            ? "; give the files as arguments"
                            : command.findOption("--server") == null ? "" : ", since it needs a running controller");
        }
        return "unknown flag " + flag
                + nearest(
                        flag,
                        command.options().stream().map(OptionSpec::longestName).toList());
    }

    private static String nearestCommands(String typed, CommandSpec parent) {
        List<String> deeper = Help.tree(parent)
                .filter(each -> Lists.asList(each.name(), each.aliases()).contains(typed) && each.parent() != null)
                .map(each -> each.qualifiedName().replaceFirst("\\S+ ", ""))
                .toList();
        return deeper.isEmpty()
                ? nearest(typed, parent.subcommands().keySet())
                : "; nearest: " + String.join(", ", deeper);
    }

    /** Empty if nothing is near, since a far guess misleads. */
    private static String nearest(String typed, Collection<String> known) {
        String translated = Pattern.compile("[a-z]+")
                .matcher(typed)
                .replaceAll(word -> SYNONYMS.getOrDefault(word.group(), word.group()));
        List<String> sorted = known.stream().sorted().toList();
        ToIntFunction<String> distance = word -> Math.min(distance(typed, word), distance(translated, word));
        int least = sorted.stream().mapToInt(distance).min().orElse(0);
        List<String> near = sorted.stream()
                .filter(word -> distance.applyAsInt(word) == least
                        && least <= Math.min(3, (bare(typed).length() + 2) / 3))
                .limit(4)
                .toList();
        return near.isEmpty() ? "" : "; nearest: " + String.join(", ", near);
    }

    /** A part of a name, such as {@code --fail} or {@code --delay}, is as near as one slip. */
    private static int distance(String typed, String word) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(bare(typed), bare(word));
        boolean part = bare(typed).length() >= 3
                && (bare(word).startsWith(bare(typed)) || bare(word).endsWith(bare(typed)));
        return part ? Math.min(1, edits) : edits;
    }

    private static String bare(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    }

    /** Picocli's messages, in the words of the help. */
    private static String reworded(@Nullable String message) {
        return String.valueOf(message)
                .replaceFirst("^Invalid value for option '([^']+)'(?: at index \\d+)?(?: \\([^)]*\\))?", "$1")
                .replaceFirst("^Invalid value for positional parameter at index \\S+ \\(([^)]*)\\)", "$1")
                .replaceFirst("^option '([^']+)'.* should be specified only once", "$1 is given twice")
                .replaceFirst(
                        "^(?:Expected parameter|Missing required parameter) for option '([^']+)'.*", "$1 needs a value")
                .replaceFirst(" is not an? (int|long)$", " is not a whole number")
                .transform(text -> text.startsWith("Missing required")
                        ? text.replaceFirst("^[^:]*:", "missing")
                                .replace("'", "")
                                .replace('=', ' ')
                        : text);
    }
}
