/** Paths that are given hop by hop. */
@NullMarked
package dev.waymark.path.explicit;

import org.jspecify.annotations.NullMarked;
