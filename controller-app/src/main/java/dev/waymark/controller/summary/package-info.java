/** The state of the whole controller in one small message, which the web page polls. */
@NullMarked
package dev.waymark.controller.summary;

import org.jspecify.annotations.NullMarked;
