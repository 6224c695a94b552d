/** What the listeners share: their settings, and their view of the link that they are on. */
@NullMarked
package dev.waymark.igp.link;

import org.jspecify.annotations.NullMarked;
