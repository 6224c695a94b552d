package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.waymark.controller.cli.help.Help;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class CompletionTest {
    /** Keys that are typed, and the arguments that they come to. */
    private static final List<String> CASES = List.of(
            "wha\t|what-if",
            "dr\te\t|drain end",
            "drain end x --dr\t|drain end x --dry-run",
            "policy put a b c --mini\td\t|policy put a b c --minimize delay",
            "path a b --dataplane=s\t|path a b --dataplane=srv6",
            "sweep --failures link,n\t|sweep --failures link,node",
            "policy list --state no\t|policy list --state no-path",
            "topology -f co\t|topology -f core net.pcap",
            "import co\t|import core net.pcap",
            "serve --data-dir s\t|serve --data-dir state/",
            "path --via co\t|path --via co",
            "policy get list --j\t|policy get list --json",
            "completion z\t|completion zsh");

    @Test
    void theTabKeyCompletesCommandsFlagsValuesAndFilesInBash(@TempDir Path folder) throws IOException {
        Files.createFile(folder.resolve("core net.pcap"));
        Files.createFile(folder.resolve("spare"));
        Files.createDirectory(folder.resolve("state"));
        Files.writeString(
                folder.resolve("rc"),
                Run.line("completion bash").out() + "waymark() { echo \"<$*>\"; }\nPS1='ready '\n");

        try (PseudoTerminal bash = new PseudoTerminal(folder, "dumb", "bash --rcfile rc -i")) {
            for (int typed = 0; typed < CASES.size(); typed++) {
                bash.awaitShown("(?s)(ready .*?){" + (typed + 1) + "}");
                bash.type("waymark " + CASES.get(typed).replaceFirst("\\|.*", "\n"));
            }
            bash.awaitShown("(?s)(ready .*?){" + (CASES.size() + 1) + "}");

            assertThat(Pattern.compile("<(.*)>")
                            .matcher(bash.screen())
                            .results()
                            .map(line -> line.group(1)))
                    .containsExactlyElementsOf(Lists.transform(CASES, each -> each.replaceFirst(".*\\|", "")));
        }
    }

    @Test
    void theScriptForZshHasEveryCommandAndFlag() {
        String script = Run.line("completion zsh").out();

        assertThat(script).startsWith("#compdef waymark\n").contains(":METRIC:(igp te delay hops)'", ":FILE:_files'");
        assertThat(Help.tree(CommandTree.all().getCommandSpec()))
                .allSatisfy(command -> assertThat(script).contains("'" + command.qualifiedName() + "'"));
    }
}
