/** The live sources: their configuration, their threads and their status. */
@NullMarked
package dev.waymark.controller.sources;

import org.jspecify.annotations.NullMarked;
