package dev.waymark.lab.docs;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.waymark.controller.cli.CommandTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** What the command line's own parser says of a command in a sentence. */
final class Usage {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\[?[A-Z_]+(\\.\\.\\.)?]?");

    private Usage() {}

    /** Whether it only names a command of Waymark, with placeholders or without all that it needs. */
    static boolean isMention(Command command) {
        if (!command.inline() || !isWaymark(command)) {
            return false;
        }
        List<String> words = arguments(command);
        if (words.stream().anyMatch(PLACEHOLDER.asMatchPredicate())) {
            return true;
        }
        try {
            ParseResult parsed = parser().parseArgs(words.toArray(String[]::new));
            CommandLine last = Iterables.getLast(parsed.asCommandLineList());
            return !last.getSubcommands().isEmpty() && !words.contains("--help") && !words.contains("--version");
        } catch (ParameterException e) {
            return e instanceof MissingParameterException;
        }
    }

    static boolean isWaymark(Command command) {
        return command.bare().matches("(\\./)?waymark .*");
    }

    /** The words that are neither a subcommand where one is due, nor a flag of it. */
    static List<String> unknownWords(Command command) {
        CommandLine at = parser();
        List<String> unknown = new ArrayList<>();
        for (String word : arguments(command)) {
            if (at.getSubcommands().containsKey(word)) {
                at = at.getSubcommands().get(word);
            } else if (word.matches("--?[a-z].*")
                    ? !at.getCommandSpec().optionsMap().containsKey(word.replaceAll("=.*", ""))
                    : at.getCommandSpec().positionalParameters().isEmpty()
                            && !at.getSubcommands().isEmpty()
                            && !PLACEHOLDER.matcher(word).matches()) {
                unknown.add(word);
            }
        }
        return unknown;
    }

    static Set<String> flags() {
        return flags(parser()).collect(Collectors.toSet());
    }

    private static Stream<String> flags(CommandLine command) {
        return Stream.concat(
                command.getCommandSpec().optionsMap().keySet().stream(),
                command.getSubcommands().values().stream().flatMap(Usage::flags));
    }

    private static List<String> arguments(Command command) {
        return Splitter.on(' ')
                .omitEmptyStrings()
                .splitToStream(command.bare())
                .skip(1)
                .takeWhile(word -> !word.matches("[|>].*"))
                .toList();
    }

    private static CommandLine parser() {
        return CommandTree.all();
    }
}
