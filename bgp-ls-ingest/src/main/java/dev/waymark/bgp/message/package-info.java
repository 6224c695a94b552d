/** The messages of BGP-4, as far as a receiver of BGP-LS needs them. */
@NullMarked
package dev.waymark.bgp.message;

import org.jspecify.annotations.NullMarked;
