/** A passive OSPFv2 or OSPFv3 neighbour. */
@NullMarked
package dev.waymark.igp.ospf.listener;

import org.jspecify.annotations.NullMarked;
