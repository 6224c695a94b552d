/** The raw sockets and the thread that put a listener on a Linux interface. */
@NullMarked
package dev.waymark.igp.socket;

import org.jspecify.annotations.NullMarked;
