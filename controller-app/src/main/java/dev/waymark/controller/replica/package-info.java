/** Which replica leads, and how the others keep up with it. */
@NullMarked
package dev.waymark.controller.replica;

import org.jspecify.annotations.NullMarked;
