/** Commands that run the controller and the agent, and look after them. */
@NullMarked
package dev.waymark.controller.cli.admin;

import org.jspecify.annotations.NullMarked;
