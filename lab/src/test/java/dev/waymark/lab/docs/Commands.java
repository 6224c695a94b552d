package dev.waymark.lab.docs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;

/**
 * Finds the commands of a page. A block with prompts has each command's output below it. Any other holds commands if it is marked
 * {@code sh} or begins with a program, and a block that directly follows it is their output.
 */
final class Commands {
    private static final Pattern PROMPT = Pattern.compile("\\$ |\\w+# ");
    private static final Pattern HERE_DOCUMENT = Pattern.compile("<<(\\w+)");

    private Commands() {}

    static List<Command> of(Page page) {
        return Page.walk(page.document())
                .flatMap(node -> in(page, node).stream())
                .toList();
    }

    private static List<Command> in(Page page, Node node) {
        if (node instanceof Code code) {
            String text = code.getLiteral();
            return text.contains(" ") && Command.beginsWithProgram(text)
                    ? List.of(new Command(page, Page.line(node), text, Optional.empty(), true))
                    : List.of();
        }
        if (!holdsCommands(node)) {
            return List.of();
        }
        int first = Page.line(node) + (node instanceof FencedCodeBlock ? 1 : 0);
        String text = literal(node).orElseThrow();
        if (PROMPT.matcher(text).lookingAt()) {
            return transcript(page, first, text);
        }
        Optional<String> output = literal(node.getNext()).filter(next -> !holdsCommands(node.getNext()));
        return output.isPresent()
                ? List.of(new Command(page, first, text.strip(), output, false))
                : script(page, first, text);
    }

    private static List<Command> transcript(Page page, int first, String text) {
        List<Command> commands = new ArrayList<>();
        Deque<String> lines = new ArrayDeque<>(text.lines().toList());
        int end = first + lines.size();
        while (!lines.isEmpty()) {
            int line = end - lines.size();
            String command = take(lines).replaceFirst("^\\$ ", "");
            StringBuilder output = new StringBuilder();
            while (!lines.isEmpty() && !PROMPT.matcher(lines.peek()).lookingAt()) {
                output.append(lines.pop()).append('\n');
            }
            commands.add(new Command(page, line, command, Optional.of(output.toString()), false));
        }
        return commands;
    }

    private static List<Command> script(Page page, int first, String text) {
        List<Command> commands = new ArrayList<>();
        Deque<String> lines = new ArrayDeque<>(text.lines().toList());
        int end = first + lines.size();
        while (!lines.isEmpty()) {
            int line = end - lines.size();
            String command = take(lines);
            if (!command.isBlank() && !command.startsWith("#")) {
                commands.add(new Command(page, line, command, Optional.empty(), false));
            }
        }
        return commands;
    }

    private static String take(Deque<String> lines) {
        String command = lines.pop();
        while (!lines.isEmpty() && goesOn(command)) {
            command += "\n" + lines.pop();
        }
        return command;
    }

    private static boolean goesOn(String command) {
        Matcher here = HERE_DOCUMENT.matcher(command);
        if (here.find()) {
            return !command.endsWith("\n" + here.group(1));
        }
        String unquoted = command.replaceAll("'[^']*'|\"[^\"]*\"|(^| )#.*", "");
        return unquoted.contains("'") || unquoted.contains("\"") || command.endsWith("\\") || command.endsWith("|");
    }

    private static boolean holdsCommands(Node node) {
        String language = node instanceof FencedCodeBlock fenced ? fenced.getInfo() : "";
        return literal(node)
                .filter(text -> language.matches("sh|bash|shell|console")
                        || (language.isEmpty()
                                && (PROMPT.matcher(text).lookingAt() || Command.beginsWithProgram(text.strip()))))
                .isPresent();
    }

    private static Optional<String> literal(Node node) {
        if (node instanceof FencedCodeBlock fenced) {
            return Optional.of(fenced.getLiteral());
        }
        return node instanceof IndentedCodeBlock indented ? Optional.of(indented.getLiteral()) : Optional.empty();
    }
}
