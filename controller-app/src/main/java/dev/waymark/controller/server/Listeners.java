package dev.waymark.controller.server;

import com.google.common.net.InetAddresses;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.access.auth.AccessSettings;
import dev.waymark.topology.address.IpAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Checks the address and ports that a controller is to open, before it changes anything. */
final class Listeners {
    private Listeners() {}

    static InetAddress address(ControllerOptions options) {
        String literal =
                options.address.equalsIgnoreCase("localhost") ? ControllerOptions.DEFAULT_ADDRESS : options.address;
        if (IpAddress.tryParse(literal).isEmpty()) {
            throw WaymarkException.badRequest("cannot listen on " + Text.quoted(literal) + ": it is not an IP address");
        }
        return InetAddresses.forString(literal);
    }

    static void requireGuarded(InetAddress address, ControllerOptions options, AccessSettings access) {
        if (address.isLoopbackAddress()) {
            return;
        }
        if (!access.required() && !options.allowUnauthenticated) {
            throw WaymarkException.badRequest(
                    options.address
                            + " is beyond loopback, and the controller has no authentication: anyone who reaches it could change paths; set a token under waymark.access.tokens, or accept that with --allow-unauthenticated");
        }
        if (access.required() && access.tls() == null && !access.plainText()) {
            throw WaymarkException.badRequest(
                    options.address
                            + " is beyond loopback, and tokens would cross the network in the clear; set waymark.access.tls, or waymark.access.plain-text=true where a proxy or a mesh gives TLS");
        }
    }

    static void requireFree(InetAddress address, ControllerOptions options) {
        if (options.httpPort != 0 && options.httpPort == options.grpcPort) {
            throw WaymarkException.badRequest("HTTP and gRPC cannot share port " + options.httpPort);
        }
        requireFree("HTTP", address, options.httpPort);
        requireFree("gRPC", address, options.grpcPort);
    }

    private static void requireFree(String protocol, InetAddress address, int port) {
        if (port < 0 || port > 0xffff) {
            throw WaymarkException.badRequest("the " + protocol + " port " + port + " is not in 0..65535");
        }
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address, port));
        } catch (IOException e) {
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE,
                    "cannot listen for " + protocol + " on " + InetAddresses.toUriString(address) + ":" + port + ": "
                            + e.getMessage(),
                    e);
        }
    }
}
