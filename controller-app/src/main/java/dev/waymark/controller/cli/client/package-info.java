/** Where commands get their answers: a running controller, or files. */
@NullMarked
package dev.waymark.controller.cli.client;

import org.jspecify.annotations.NullMarked;
