/** Waymark as a stateful PCE: the listening socket, and the threads that run each router's session. */
@NullMarked
package dev.waymark.push.pcep;

import org.jspecify.annotations.NullMarked;
