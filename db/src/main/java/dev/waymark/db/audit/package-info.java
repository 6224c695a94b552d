/** Who changed what. */
@NullMarked
package dev.waymark.db.audit;

import org.jspecify.annotations.NullMarked;
