/** What programs need of policies, the same over REST and gRPC: conditional writes, apply, pages and streams of changes. */
@NullMarked
package dev.waymark.controller.pipeline;

import org.jspecify.annotations.NullMarked;
