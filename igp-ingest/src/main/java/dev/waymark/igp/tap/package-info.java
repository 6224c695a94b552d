/** Learning a network from a mirror port, without a word. */
@NullMarked
package dev.waymark.igp.tap;

import org.jspecify.annotations.NullMarked;
