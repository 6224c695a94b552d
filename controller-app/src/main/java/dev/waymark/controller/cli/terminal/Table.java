package dev.waymark.controller.cli.terminal;

import dev.waymark.api.json.Text;
import java.util.ArrayList;
import java.util.List;

/** Rows in aligned columns. An empty cell shows as a dash. */
public final class Table {
    private static final String GAP = "  ";

    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;

    public Table(String... headings) {
        widths = new int[headings.length];
        add((Object[]) headings);
    }

    public void add(Object... cells) {
        List<String> row = new ArrayList<>();
        for (Object cell : cells) {
            String text = Text.printable(cell.toString());
            widths[row.size()] = Math.max(widths[row.size()], text.length());
            row.add(text.isEmpty() ? "-" : text);
        }
        rows.add(row);
    }

    public boolean isEmpty() {
        return rows.size() == 1;
    }

    public void print(Terminal terminal) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column);
                line.append(cell)
                        .append(" ".repeat(widths[column] - cell.length()))
                        .append(GAP);
            }
            terminal.line(line.toString().stripTrailing());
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
