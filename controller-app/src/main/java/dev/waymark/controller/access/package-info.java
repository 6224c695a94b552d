/** Who is calling, and what each role may do. It uses no other package of the controller, so that all may use it. */
@NullMarked
package dev.waymark.controller.access;

import org.jspecify.annotations.NullMarked;
