package dev.waymark.controller.cli.terminal;

import dev.waymark.api.json.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Rows in aligned columns. An empty cell shows as a dash. The last cell of a short row runs on over the remaining columns. */
public final class Table {
    private static final String GAP = "  ";

    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;
    private final String indent;

    public Table(String... headings) {
        this("", headings.length);
        add((Object[]) headings);
    }

    private Table(String indent, int columns) {
        this.indent = indent;
        widths = new int[columns];
    }

    /** One without headings, which belongs to the line above it. */
    public static Table indented(int columns) {
        return new Table(GAP, columns);
    }

    public void add(Object... cells) {
        List<String> row = new ArrayList<>();
        for (Object cell : cells) {
            String text = cell.toString().isEmpty() ? "-" : Text.printable(cell.toString());
            if (row.size() < cells.length - 1) {
                widths[row.size()] = Math.max(widths[row.size()], Width.of(text));
            }
            row.add(text);
        }
        rows.add(row);
    }

    public boolean isEmpty() {
        return rows.size() == (indent.isEmpty() ? 1 : 0);
    }

    public void print(Terminal terminal) {
        print(terminal::line);
    }

    public void print(Consumer<String> lines) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int column = 0; column < row.size() - 1; column++) {
                String cell = row.get(column);
                line.append(cell)
                        .append(" ".repeat(widths[column] - Width.of(cell)))
                        .append(GAP);
            }
            lines.accept(line.append(row.get(row.size() - 1)).toString().stripTrailing());
        }
    }

    /** Prints it after a blank line, unless it has no rows. */
    public void printAsSection(Terminal terminal) {
        if (!isEmpty()) {
            terminal.blankLine();
            print(terminal);
        }
    }
}
