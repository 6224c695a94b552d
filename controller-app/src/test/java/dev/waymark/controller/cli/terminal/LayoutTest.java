package dev.waymark.controller.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutTest {
    @Test
    void columnsLineUpOnTheScreenWhateverTheScript() {
        Table table = new Table("ROUTER", "MSD");
        Stream.of("東京-pe1", "서울", "Zu\u0308rich", "🚀", "𝔞b", "ｒ１", "ｶﾅ", "a\033[2J")
                .forEach(name -> table.add(name, 1));
        List<String> lines = new ArrayList<>();

        table.print(lines::add);

        assertThat(lines)
                .containsExactly(
                        "ROUTER    MSD",
                        "東京-pe1  1",
                        "서울      1",
                        "Zu\u0308rich    1",
                        "🚀        1",
                        "𝔞b        1",
                        "ｒ１      1",
                        "ｶﾅ        1",
                        "a?[2J     1");
    }

    @Test
    void theLastCellOfAShortRowWidensNoColumn() {
        Table table = Table.indented(3);
        table.add("before", "16", "");
        table.add("after", "no path at all");
        List<String> lines = new ArrayList<>();

        table.print(lines::add);

        assertThat(lines).containsExactly("  before  16  -", "  after   no path at all");
    }

    @Test
    void aBarShowsWhatIsKnownAndNeverWraps() {
        Duration elapsed = Duration.ofSeconds(65);
        assertThat(Progress.frame("Trying", Progress.Unit.ITEMS, 5, 20, elapsed, 80))
                .isEqualTo("Trying  [######..................]  25%  5 of 20  1m5s");
        assertThat(Progress.frame("Trying", Progress.Unit.ITEMS, 5, 20, elapsed, 40))
                .isEqualTo("Trying  25%  5 of 20  1m5s");
        assertThat(Progress.frame("Reading", Progress.Unit.BYTES, 2_500_000, 0, elapsed, 80))
                .isEqualTo("Reading  2.5 MB  1m5s");
        assertThat(IntStream.rangeClosed(1, 120))
                .allMatch(columns ->
                        Width.of(Progress.frame("東京".repeat(30), Progress.Unit.BYTES, 9, 7, elapsed, columns))
                                < columns);
    }

    @Test
    void outputNeverSharesALineWithTheBar() {
        StringWriter screen = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(screen), new PrintWriter(screen));

        terminal.show("1%");
        terminal.line("answer");
        terminal.show("2%");
        terminal.line("another");
        terminal.warn("odd");
        terminal.show("");

        assertThat(screen.toString().replace("\033[K", "~"))
                .isEqualTo("\r1%~\r~answer\n\r2%~\r~another\nwaymark: warning: odd\n");
    }
}
