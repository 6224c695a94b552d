package dev.waymark.push.pcep.message;

import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.Set;

/**
 * A candidate path for a router to create.
 *
 * @param name the LSP's symbolic name
 * @param originator the PCE's address
 */
public record Candidate(
        String name,
        String policy,
        IpAddress headend,
        int colour,
        IpAddress endpoint,
        IpAddress originator,
        int preference,
        SetupType setupType,
        List<Sid> route,
        Set<Sid> bindings) {}
