/** How much the callers of REST and gRPC may ask for, and what is turned away. */
@NullMarked
package dev.waymark.controller.limits;

import org.jspecify.annotations.NullMarked;
