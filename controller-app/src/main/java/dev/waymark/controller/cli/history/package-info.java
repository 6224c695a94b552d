/** Commands for the past, and for export and import. */
@NullMarked
package dev.waymark.controller.cli.history;

import org.jspecify.annotations.NullMarked;
