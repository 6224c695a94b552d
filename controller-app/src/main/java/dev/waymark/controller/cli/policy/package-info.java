/** Commands for policies and protection groups, and for how they reach the routers. */
@NullMarked
package dev.waymark.controller.cli.policy;

import org.jspecify.annotations.NullMarked;
