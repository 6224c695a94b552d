package dev.waymark.controller.cli.command;

import picocli.CommandLine.Option;

/** How much of a list is shown. */
public final class LimitOption {
    @Option(
            names = {"-n", "--limit"},
            paramLabel = "N",
            converter = Numbers.Positive.class,
            description = "List at most the first N. Default: ${DEFAULT-VALUE}.")
    private int limit = 50;

    public int limit() {
        return limit;
    }
}
