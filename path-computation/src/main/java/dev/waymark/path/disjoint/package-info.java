/** Pairs of paths that share no link, router or SRLG. */
@NullMarked
package dev.waymark.path.disjoint;

import org.jspecify.annotations.NullMarked;
