/** What the engine makes of one request, for the kinds of request that build on it. */
@NullMarked
package dev.waymark.path.answer;

import org.jspecify.annotations.NullMarked;
