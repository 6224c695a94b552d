package dev.waymark.controller.cli.help;

import com.google.common.collect.Lists;
import dev.waymark.controller.cli.command.Choices;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completion for bash, which starts no program. It needs neither the bash-completion package nor more than macOS's bash 3.2. */
final class BashScript {
    private static final String TEMPLATE = """
            # Completion for waymark. Load it with: source <(waymark completion bash)

            # Sets commands, flags and argument, for the command that $1 names.
            _waymark_command() {
              commands='' flags='' argument=''
              case $1 in
            @COMMANDS@  esac
            }

            # Sets value to what the flag $1 takes: FILE, DIR, ANY or a list of words. It is empty for a switch.
            _waymark_flag() {
              case $1 in
            @FLAGS@    *) value='' ;;
              esac
            }

            _waymark() {
              local command=waymark commands flags argument value='' word i line
              local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
              COMPREPLY=()
              _waymark_command "$command"
              for ((i = 1; i < COMP_CWORD; i++)); do
                word=${COMP_WORDS[i]}
                if [[ -n $word && " $commands " == *" $word "* ]]; then
                  command="$command $word"
                  _waymark_command "$command"
                fi
              done
              # Bash makes three words of --flag=value.
              if [[ $current == = ]]; then
                current=''
              elif [[ $previous == = ]]; then
                previous=${COMP_WORDS[COMP_CWORD - 2]}
              fi
              _waymark_flag "$previous"
              if [[ -z $value ]]; then
                [[ $current == -* ]] && value=$flags || value=$commands$argument
              fi
              case $value in
                '' | ANY) ;;
                FILE | DIR)
                  compopt -o filenames 2>/dev/null
                  [[ $value == DIR ]] && value=directory || value='file'
                  while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen -A "$value" -- "$current")
                  ;;
                *)
                  word=${current##*,}
                  while IFS= read -r line; do COMPREPLY+=("${current%"$word"}$line"); done < <(compgen -W "$value" -- "$word")
                  ;;
              esac
            }

            complete -F _waymark waymark
            """;

    private BashScript() {}

    static String of(CommandSpec root) {
        StringBuilder commands = new StringBuilder();
        Map<String, String> values = new TreeMap<>();
        Help.tree(root).forEach(command -> {
            List<OptionSpec> flags = Help.sortedFlags(command);
            commands.append("    %s) commands='%s' argument='%s' flags='%s' ;;\n"
                    .formatted(
                            patterns(command),
                            String.join(" ", command.subcommands().keySet()),
                            command.positionalParameters().stream()
                                    .map(BashScript::value)
                                    .findFirst()
                                    .orElse(""),
                            flags.stream().map(OptionSpec::longestName).collect(Collectors.joining(" "))));
            flags.stream()
                    .filter(flag -> flag.arity().max() > 0)
                    .forEach(flag -> values.put(String.join(" | ", flag.names()), value(flag)));
        });
        StringBuilder flags = new StringBuilder();
        values.forEach((names, value) -> flags.append("    " + names + ") value='" + value + "' ;;\n"));
        return TEMPLATE.replace("@COMMANDS@", commands).replace("@FLAGS@", flags);
    }

    /** For a case statement: the whole name, with each alias. */
    static String patterns(CommandSpec command) {
        String above = command.parent() == null ? "" : command.parent().qualifiedName() + " ";
        return Lists.asList(command.name(), command.aliases()).stream()
                .map(name -> "'" + above + name + "'")
                .collect(Collectors.joining(" | "));
    }

    private static String value(ArgSpec argument) {
        List<String> words = Choices.words(argument);
        return !words.isEmpty()
                ? String.join(" ", words)
                : Set.of("FILE", "DIR").contains(argument.paramLabel()) ? argument.paramLabel() : "ANY";
    }
}
