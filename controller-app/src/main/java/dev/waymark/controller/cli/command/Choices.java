package dev.waymark.controller.cli.command;

import dev.waymark.controller.cli.terminal.Cells;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.TypeConversionException;

/** The words for the constants of an enum, as flags take them and tables show them. */
public final class Choices {
    private Choices() {}

    /** Empty for an argument that is not an enum. */
    public static List<String> words(ArgSpec argument) {
        Class<?> type = argument.auxiliaryTypes()[0];
        return type.isEnum()
                ? constants(type)
                        .map(constant -> Cells.word((Enum<?>) constant))
                        .toList()
                : List.of();
    }

    /** Takes any letter case, and an underscore for a hyphen. */
    public static <T> ITypeConverter<T> converter(Class<T> type) {
        return text -> constants(type)
                .filter(constant -> ((Enum<?>) constant)
                        .name()
                        .equalsIgnoreCase(text.strip().replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + text + "' is none of "
                        + constants(type)
                                .map(constant -> Cells.word((Enum<?>) constant))
                                .collect(Collectors.joining(", "))));
    }

    /** Without those that protobuf adds. */
    private static <T> Stream<T> constants(Class<T> type) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> !((Enum<?>) constant).name().matches("UNRECOGNIZED|.*_UNSPECIFIED"));
    }
}
