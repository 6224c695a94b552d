/** BGP sessions on TCP. */
@NullMarked
package dev.waymark.bgp.speaker;

import org.jspecify.annotations.NullMarked;
