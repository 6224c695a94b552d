/** Commands that ask what would happen, and those for drains. */
@NullMarked
package dev.waymark.controller.cli.whatif;

import org.jspecify.annotations.NullMarked;
