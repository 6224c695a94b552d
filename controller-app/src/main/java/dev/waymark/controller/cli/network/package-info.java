/** Commands that show the network and compute paths on it. */
@NullMarked
package dev.waymark.controller.cli.network;

import org.jspecify.annotations.NullMarked;
