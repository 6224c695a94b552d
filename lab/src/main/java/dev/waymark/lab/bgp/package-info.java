/** Writes networks as the BGP-LS UPDATE messages that a router would send, for tests and benchmarks. */
@NullMarked
package dev.waymark.lab.bgp;

import org.jspecify.annotations.NullMarked;
