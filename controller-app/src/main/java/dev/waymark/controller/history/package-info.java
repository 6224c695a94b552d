/** The past: topology versions, path changes and the audit log, as they are read and as they expire. */
@NullMarked
package dev.waymark.controller.history;

import org.jspecify.annotations.NullMarked;
