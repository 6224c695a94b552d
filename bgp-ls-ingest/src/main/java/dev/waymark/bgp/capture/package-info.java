/** BGP-LS in capture files. */
@NullMarked
package dev.waymark.bgp.capture;

import org.jspecify.annotations.NullMarked;
