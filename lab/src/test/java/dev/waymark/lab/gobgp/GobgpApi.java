package dev.waymark.lab.gobgp;

import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnknownFieldSet.Field;
import dev.waymark.lab.bgp.LinkStateRoute;
import io.grpc.CallOptions;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.ClientCalls;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The two calls of GoBGP's gRPC API that are needed. It has no Java package, so the fields are written by their numbers. */
final class GobgpApi {
    private GobgpApi() {}

    static void addPaths(int port, List<LinkStateRoute> routes) {
        call(port, "AddPath", routes.stream().map(GobgpApi::request).toList());
    }

    static void enablePeer(int port, String address) {
        call(port, "EnablePeer", List.of(message(1, ByteString.copyFromUtf8(address))));
    }

    private static void call(int port, String name, List<Empty> requests) {
        MethodDescriptor<Empty, Empty> method = MethodDescriptor.newBuilder(
                        ProtoUtils.marshaller(Empty.getDefaultInstance()),
                        ProtoUtils.marshaller(Empty.getDefaultInstance()))
                .setType(MethodDescriptor.MethodType.UNARY)
                .setFullMethodName("apipb.GobgpApi/" + name)
                .build();
        ManagedChannel channel = Grpc.newChannelBuilderForAddress(
                        Gobgpd.ADDRESS, port, InsecureChannelCredentials.create())
                .proxyDetector(target -> null)
                .build();
        try {
            for (Empty request : requests) {
                ClientCalls.blockingUnaryCall(
                        channel,
                        method,
                        CallOptions.DEFAULT.withWaitForReady().withDeadlineAfter(1, TimeUnit.MINUTES),
                        request);
            }
        } finally {
            channel.shutdownNow();
        }
    }

    private static Empty request(LinkStateRoute route) {
        ByteString family = number(1, 16_388).concat(number(2, 71));
        ByteString linkState =
                number(1, 0x80).concat(number(2, 29)).concat(bytes(3, ByteString.copyFrom(route.attribute())));
        ByteString path = ByteString.copyFrom(List.of(
                attribute("OriginAttribute", ByteString.EMPTY),
                attribute("NextHopAttribute", bytes(1, ByteString.copyFromUtf8("192.0.2.100"))),
                attribute("UnknownAttribute", linkState),
                bytes(9, family),
                bytes(20, ByteString.copyFrom(route.nlri()))));
        return message(3, path);
    }

    private static Empty message(int number, ByteString value) {
        return Empty.newBuilder()
                .setUnknownFields(field(number, Field.newBuilder().addLengthDelimited(value)))
                .build();
    }

    private static ByteString attribute(String type, ByteString value) {
        return bytes(
                2,
                Any.newBuilder()
                        .setTypeUrl("type.googleapis.com/apipb." + type)
                        .setValue(value)
                        .build()
                        .toByteString());
    }

    private static ByteString number(int number, long value) {
        return field(number, Field.newBuilder().addVarint(value)).toByteString();
    }

    private static ByteString bytes(int number, ByteString value) {
        return field(number, Field.newBuilder().addLengthDelimited(value)).toByteString();
    }

    private static UnknownFieldSet field(int number, Field.Builder value) {
        return UnknownFieldSet.newBuilder().addField(number, value.build()).build();
    }
}
