/** What a client needs to trust a controller and to prove itself: PEM files and bearer tokens. */
@NullMarked
package dev.waymark.api.client;

import org.jspecify.annotations.NullMarked;
