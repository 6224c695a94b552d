package dev.waymark.controller.access;

import org.jspecify.annotations.Nullable;

/**
 * What one REST route or RPC asks of its caller.
 *
 * @param call as the table of rules spells it
 * @param role null where anyone may call
 */
public record Rule(String call, @Nullable Role role) {}
