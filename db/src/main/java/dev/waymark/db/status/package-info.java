/** What the leader knows of routers and sources, for the other replicas and for its successor. */
@NullMarked
package dev.waymark.db.status;

import org.jspecify.annotations.NullMarked;
