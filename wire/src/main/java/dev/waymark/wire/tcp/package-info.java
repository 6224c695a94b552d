/** TCP on Netty, with MD5 signatures, for BGP and PCEP. */
@NullMarked
package dev.waymark.wire.tcp;

import org.jspecify.annotations.NullMarked;
