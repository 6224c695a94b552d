/** The number by which routers tell a newer controller from an older one. */
@NullMarked
package dev.waymark.db.epoch;

import org.jspecify.annotations.NullMarked;
