package dev.waymark.controller.cli.command;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The values of {@link ExitCode} that are a command's own, for its help. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Exits {
    int[] value();
}
