/** The paths that policies have had. */
@NullMarked
package dev.waymark.db.history;

import org.jspecify.annotations.NullMarked;
