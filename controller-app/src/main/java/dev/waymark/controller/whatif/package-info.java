/** What would happen to the policies if the network changed. */
@NullMarked
package dev.waymark.controller.whatif;

import org.jspecify.annotations.NullMarked;
