/** What every live source of topology gives to the controller: its advertisements and its status. */
@NullMarked
package dev.waymark.wire.source;

import org.jspecify.annotations.NullMarked;
