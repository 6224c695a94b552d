/** What commands share: their base classes, flags, kinds of value and exit codes. */
@NullMarked
package dev.waymark.controller.cli.command;

import org.jspecify.annotations.NullMarked;
