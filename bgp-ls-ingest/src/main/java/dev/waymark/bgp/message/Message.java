package dev.waymark.bgp.message;

import dev.waymark.wire.Slice;

/** A message, with its header taken off. */
public record Message(MessageType type, Slice body) {}
