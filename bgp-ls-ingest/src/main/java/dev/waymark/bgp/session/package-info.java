/** One BGP session, as a state machine. */
@NullMarked
package dev.waymark.bgp.session;

import org.jspecify.annotations.NullMarked;
