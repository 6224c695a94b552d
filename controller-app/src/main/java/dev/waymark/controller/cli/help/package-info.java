/** Help, advice on mistakes, and shell completion, all made from the model of the commands. */
@NullMarked
package dev.waymark.controller.cli.help;

import org.jspecify.annotations.NullMarked;
