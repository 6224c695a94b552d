/** Authentication: tokens, JWTs and certificates, and the gate that REST and gRPC share. */
@NullMarked
package dev.waymark.controller.access.auth;

import org.jspecify.annotations.NullMarked;
