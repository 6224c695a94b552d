/** The configuration and wiring of the gRIBI client. */
@NullMarked
package dev.waymark.controller.gribi;

import org.jspecify.annotations.NullMarked;
