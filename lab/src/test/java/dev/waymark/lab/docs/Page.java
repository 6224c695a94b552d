package dev.waymark.lab.docs;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A page of the manual, or the comment at the top of an example. */
record Page(String name, Node document) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final Parser PARSER = Parser.builder()
            .extensions(List.of(TablesExtension.create()))
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .build();
    private static final Pattern FILE_NAME = Pattern.compile("# ([\\w-]+\\.\\w+)\n");

    static List<Page> all() {
        return Stream.of(Stream.of("README.md"), namesIn("examples"), namesIn("docs"))
                .flatMap(names -> names)
                .filter(name -> !name.matches(".*\\.(gz|png)"))
                .map(Page::read)
                .toList();
    }

    static Page read(String name) {
        try {
            String text = Files.readString(ROOT.resolve(name));
            return parse(name, name.endsWith(".md") ? text : header(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Page parse(String name, String markdown) {
        return new Page(name, PARSER.parse(markdown));
    }

    static int line(Node node) {
        return node.getSourceSpans().isEmpty()
                ? line(node.getParent())
                : node.getSourceSpans().get(0).getLineIndex() + 1;
    }

    /** A node and all that is within it, in the order of the text. */
    static Stream<Node> walk(Node node) {
        return Stream.concat(
                Stream.of(node),
                Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext)
                        .flatMap(Page::walk));
    }

    <T extends Node> Stream<T> nodes(Class<T> type) {
        return walk(document).filter(type::isInstance).map(type::cast);
    }

    boolean isMarkdown() {
        return name.endsWith(".md");
    }

    /** The blocks that a reader is to save, whose first line is a comment with the file's name. */
    Map<String, String> files() {
        Map<String, String> files = new HashMap<>();
        nodes(FencedCodeBlock.class).map(FencedCodeBlock::getLiteral).forEach(text -> {
            Matcher named = FILE_NAME.matcher(text);
            if (named.lookingAt()) {
                files.put(named.group(1), text);
            }
        });
        return files;
    }

    @Override
    public String toString() {
        return name;
    }

    private static Stream<String> namesIn(String folder) {
        return Stream.of(ROOT.resolve(folder).toFile().listFiles(File::isFile))
                .map(file -> folder + "/" + file.getName())
                .sorted();
    }

    /** An indented line of the comment becomes a block of its own, with a rule that keeps the next from being its output. */
    private static String header(String text) {
        return text.lines()
                .takeWhile(line -> line.startsWith("#") || line.startsWith("//"))
                .map(line -> line.replaceFirst("^(#|//) ?", "").replaceFirst("^ {2,}(.*)", "```\n$1\n```\n***"))
                .collect(Collectors.joining("\n"));
    }
}
