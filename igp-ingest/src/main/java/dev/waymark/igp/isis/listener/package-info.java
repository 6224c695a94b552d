/** A passive IS-IS neighbour. */
@NullMarked
package dev.waymark.igp.isis.listener;

import org.jspecify.annotations.NullMarked;
