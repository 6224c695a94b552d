/** The BGP-LS codec, and the table that turns one peer's NLRIs into the adverts that its IGPs would give. */
@NullMarked
package dev.waymark.bgp.linkstate;

import org.jspecify.annotations.NullMarked;
