/** Which replica leads, and how the others hear of its commits. */
@NullMarked
package dev.waymark.db.lease;

import org.jspecify.annotations.NullMarked;
