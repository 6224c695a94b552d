/** Making one set of advertisements of the views of several live sources, and holding what a lost one knew. */
@NullMarked
package dev.waymark.controller.feed;

import org.jspecify.annotations.NullMarked;
