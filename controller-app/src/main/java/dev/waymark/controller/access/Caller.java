package dev.waymark.controller.access;

import io.grpc.Context;

/**
 * Who makes a request.
 *
 * @param name {@code token:NAME}, {@code oidc:NAME} or {@code certificate:NAME}; {@code anonymous} where no authentication is configured
 * @param address the IP address that the request came from, or empty
 */
public record Caller(String name, Role role, String address) {
    private static final Context.Key<Caller> CURRENT =
            Context.keyWithDefault("caller", new Caller("controller", Role.ADMIN, ""));

    /** The caller of the REST or gRPC request that this thread serves. On any other thread it is the controller itself. */
    public static Caller current() {
        return CURRENT.get();
    }

    public static Caller anonymous(String address) {
        return new Caller("anonymous", Role.ADMIN, address);
    }

    /** A context in which this is the current caller. */
    public Context context() {
        return Context.current().withValue(CURRENT, this);
    }
}
