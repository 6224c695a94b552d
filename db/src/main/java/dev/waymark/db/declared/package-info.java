/** What the operator declared, as several replicas write it. */
@NullMarked
package dev.waymark.db.declared;

import org.jspecify.annotations.NullMarked;
