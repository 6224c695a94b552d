package dev.waymark.controller.cli.command;

import dev.waymark.api.v1.Dataplane;

/** A data plane as a flag's value. Protobuf's own enum would also take {@code unrecognized}. */
public enum Plane {
    MPLS,
    SRV6;

    public Dataplane dataplane() {
        return Dataplane.valueOf(name());
    }
}
