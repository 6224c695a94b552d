/** Several controller processes on one PostgreSQL, with a BGP-LS peer and agents, all on loopback. */
@NullMarked
package dev.waymark.lab.replicas;

import org.jspecify.annotations.NullMarked;
