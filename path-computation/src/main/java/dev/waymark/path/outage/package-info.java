/** What fails or is worked on together, and the snapshot that is left. */
@NullMarked
package dev.waymark.path.outage;

import org.jspecify.annotations.NullMarked;
