/** A PCEP session with one router, as a state machine that does no I/O. */
@NullMarked
package dev.waymark.push.pcep.session;

import org.jspecify.annotations.NullMarked;
