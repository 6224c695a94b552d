package dev.waymark.controller.cli.help;

import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Subcommand;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
        name = "completion",
        description =
                "Print a script that makes a shell complete commands, flags and values. Load it from ~/.bashrc, or from ~/.zshrc after compinit.",
        footer = {"source <(waymark completion bash)", "waymark completion zsh > ~/.zfunc/_waymark"})
public final class CompletionCommand extends Subcommand {
    enum Shell {
        BASH,
        ZSH
    }

    @Parameters(paramLabel = "SHELL", description = "bash or zsh.")
    private Shell shell = Shell.BASH;

    @Override
    public Integer call() {
        CommandSpec root = commandLine().getCommandSpec().root();
        String script = shell == Shell.BASH ? BashScript.of(root) : ZshScript.of(root);
        if (json) {
            terminal().announceJson(Map.of("script", script));
        } else {
            terminal().verbatim(script.stripTrailing());
        }
        return ExitCode.OK;
    }
}
