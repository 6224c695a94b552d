// Computes a path and keeps it installed as a policy, on the network of `waymark demo`. In an unpacked release:
//
//     java -cp 'client/*' examples/Client.java 127.0.0.1:9090
//
// docs/deployment.md shows the Maven dependency.

import com.google.common.net.HostAndPort;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PathServiceGrpc;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.PutPolicyRequest;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;

public class Client {
    public static void main(String[] arguments) throws Exception {
        String address = arguments.length > 0 ? arguments[0] : "127.0.0.1:9090";
        // As for the CLI, $WAYMARK_TOKEN is the token, and $WAYMARK_CA names the authority and turns TLS on.
        Credentials credentials = Credentials.of(System.getenv(), null, null, null, null, false);
        String host = HostAndPort.fromString(address).getHost();
        ManagedChannel channel = Grpc.newChannelBuilder(address, credentials.channelTo(host, false)).build();
        try {
            var paths = PathServiceGrpc.newBlockingStub(channel);
            var policies = PolicyServiceGrpc.newBlockingStub(channel);

            // The JSON of REST and the CLI reads into the same messages that the builders make.
            PathRequest request = Json.read("{\"from\": \"r1\", \"to\": \"r8\", \"minimize\": \"te\"}", PathRequest.newBuilder()).build();
            for (var hop : paths.computePath(request).getNextHopsList()) {
                System.out.println("via " + hop.getNode() + " push " + hop.getLabelsList());
            }

            var wanted = Policy.newBuilder().setName("storage").setColor(600).setPath(request);
            Policy stored = policies.putPolicy(PutPolicyRequest.newBuilder().setPolicy(wanted).build());
            System.out.println("stored the policy " + stored.getName());

            try {
                paths.computePath(request.toBuilder().setBounds(PathRequest.Bounds.newBuilder().setHops(1)).build());
            } catch (StatusRuntimeException e) {
                Failure failure = StatusProto.fromThrowable(e).getDetails(0).unpack(Failure.class);
                System.out.println("in one hop: " + failure.getCode());
            }
        } finally {
            channel.shutdownNow();
        }
    }
}
