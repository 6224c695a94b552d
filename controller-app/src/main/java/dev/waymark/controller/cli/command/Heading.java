package dev.waymark.controller.cli.command;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Gives the flags that a class declares a section of their own in the help. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Heading {
    String PATH = "The path";
    String FILES = "On files";
    String CONTROLLER = "Reaching the controller";

    String value();
}
