/** Standard output and error: lines, tables and progress. */
@NullMarked
package dev.waymark.controller.cli.terminal;

import org.jspecify.annotations.NullMarked;
