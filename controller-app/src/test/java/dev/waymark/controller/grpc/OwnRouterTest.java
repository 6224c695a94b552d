package dev.waymark.controller.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.HeadendMessage;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OwnRouterTest {
    @Test
    void theSessionFollowsTheCredentialsWordForTheRouter() {
        OwnRouter own = new OwnRouter("192.0.2.1", node -> Optional.of("r1"));
        HeadendMessage.Hello.Builder hello = HeadendMessage.Hello.newBuilder().addInstalled("gold");

        assertThat(own.confine(HeadendMessage.newBuilder()
                                .setHello(hello.setNode("r1"))
                                .build())
                        .getHello())
                .isEqualTo(hello.setNode("192.0.2.1").build());
    }
}
