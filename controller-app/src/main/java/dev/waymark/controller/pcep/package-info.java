/** The PCEP server's configuration and its place in the controller. */
@NullMarked
package dev.waymark.controller.pcep;

import org.jspecify.annotations.NullMarked;
