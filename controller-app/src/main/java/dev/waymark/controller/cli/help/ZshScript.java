package dev.waymark.controller.cli.help;

import dev.waymark.controller.cli.command.Choices;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completion for zsh, with descriptions. It works both sourced and as a file in {@code $fpath}. */
final class ZshScript {
    private static final String TEMPLATE = """
            #compdef waymark
            # Completion for waymark. Load it after compinit with: source <(waymark completion zsh)

            _waymark() {
              local name=waymark
              local -a choices
              while true; do
                case $name in
            @COMMANDS@      *) return 1 ;;
                esac
                if (( CURRENT == 2 )); then
                  [[ $PREFIX == -* ]] && choices=('--help:Show this help')
                  _describe command choices
                  return
                fi
                name="$name $words[2]"
                shift words
                (( CURRENT-- ))
              done
            }

            if [[ $funcstack[1] == _waymark ]]; then
              _waymark "$@"
            else
              compdef _waymark waymark
            fi
            """;

    private ZshScript() {}

    static String of(CommandSpec root) {
        return TEMPLATE.replace(
                "@COMMANDS@", Help.tree(root).map(ZshScript::branch).collect(Collectors.joining()));
    }

    private static String branch(CommandSpec command) {
        String head = "      " + BashScript.patterns(command) + ")\n        ";
        if (!command.subcommands().isEmpty()) {
            return command.subcommands().entrySet().stream()
                    .map(each -> quoted(each.getKey() + ":"
                            + Help.summary(each.getValue()
                                    .getCommandSpec()
                                    .usageMessage()
                                    .description())))
                    .collect(Collectors.joining("\n          ", head + "choices=(\n          ", ") ;;\n"));
        }
        return Stream.concat(
                        Help.sortedFlags(command).stream()
                                .flatMap(flag -> Stream.of(flag.names()).map(name -> flag(name, flag))),
                        command.positionalParameters().stream()
                                .map(each -> (each.isMultiValue() ? "*" : "") + value(each)))
                .map(ZshScript::quoted)
                .collect(Collectors.joining(
                        " \\\n          ", head + "_arguments \\\n          ", "\n        return ;;\n"));
    }

    private static String flag(String name, OptionSpec flag) {
        String description = "[" + Help.summary(flag.description()).replaceAll("[\\[\\]:$`]", "\\\\$0") + "]";
        if (flag.arity().max() == 0) {
            return name + description;
        }
        return (flag.isMultiValue() ? "*" : "")
                + name
                + (name.startsWith("--") ? "=" : "+")
                + description
                + value(flag);
    }

    private static String value(ArgSpec argument) {
        String words = String.join(" ", Choices.words(argument));
        String action = switch (argument.paramLabel()) {
            case "FILE" -> "_files";
            case "DIR" -> "_files -/";
            default ->
                words.isEmpty() ? "( )" : argument.isMultiValue() ? "_values -s , value " + words : "(" + words + ")";
        };
        return ":" + argument.paramLabel().replace(":", "\\:") + ":" + action;
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
