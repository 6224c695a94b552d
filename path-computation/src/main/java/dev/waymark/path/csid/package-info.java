/** Compressed SRv6 lists, in the NEXT-CSID flavour of RFC 9800. */
@NullMarked
package dev.waymark.path.csid;

import org.jspecify.annotations.NullMarked;
