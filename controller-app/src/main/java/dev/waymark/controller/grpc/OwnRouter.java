package dev.waymark.controller.grpc;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.HeadendMessage;
import java.util.Optional;
import java.util.function.Function;

/**
 * Holds a headend to the router of its credential. All that a stream gets and acknowledges follows from its hello.
 *
 * @param names gives a router's name in the topology for its name or router ID
 */
record OwnRouter(String node, Function<String, Optional<String>> names) {
    /**
     * A hello for another router is refused, since its agent would install this one's stacks. Where the hello and the credential have
     * different words for the router, the stream goes by the one that is not its name. It then ends when the two part, and does not
     * follow the name to another router.
     */
    @SuppressWarnings("unchecked")
    <Q> Q confine(Q message) {
        if (!(message instanceof HeadendMessage said)
                || !said.hasHello()
                || said.getHello().getNode().equals(node)) {
            return message;
        }
        String claimed = said.getHello().getNode();
        Optional<String> own = names.apply(node);
        if (own.isEmpty()) {
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE,
                    "the credential is for " + Text.quoted(node)
                            + ", which the topology lacks, so it cannot tell whether that is " + Text.quoted(claimed));
        }
        if (!own.equals(names.apply(claimed))) {
            throw new WaymarkException(
                    Failure.Code.FORBIDDEN,
                    "the credential is for " + Text.quoted(node) + ", and not for " + Text.quoted(claimed));
        }
        if (own.get().equalsIgnoreCase(node)) {
            return message;
        }
        return (Q) said.toBuilder()
                .setHello(said.getHello().toBuilder().setNode(node))
                .build();
    }
}
