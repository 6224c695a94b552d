/** The PCEP codec: what a PCE reads of a router, and what it writes to one. */
@NullMarked
package dev.waymark.push.pcep.message;

import org.jspecify.annotations.NullMarked;
