/** The gRIBI client: policies become next hops, groups, prefixes and label entries on routers that Waymark dials. */
@NullMarked
package dev.waymark.push.gribi;

import org.jspecify.annotations.NullMarked;
