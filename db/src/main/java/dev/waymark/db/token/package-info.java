/** API tokens, of whose secrets only a hash is kept. */
@NullMarked
package dev.waymark.db.token;

import org.jspecify.annotations.NullMarked;
