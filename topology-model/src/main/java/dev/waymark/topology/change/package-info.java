/** What differs between two snapshots: exactly, to rebuild one from the other, and in words. */
@NullMarked
package dev.waymark.topology.change;

import org.jspecify.annotations.NullMarked;
