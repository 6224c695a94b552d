package dev.waymark.controller.sources;

import dev.waymark.api.v1.Source;
import dev.waymark.bgp.session.PeerSettings;
import dev.waymark.igp.isis.listener.IsisSettings;
import dev.waymark.igp.ospf.listener.OspfSettings;
import java.time.Duration;

/** One configured source. */
sealed interface SourceSettings {
    Source.Protocol protocol();

    /** The interface, or the peer's address. */
    String attachment();

    record Ospf(String attachment, OspfSettings settings) implements SourceSettings {
        @Override
        public Source.Protocol protocol() {
            return settings.version() == 2 ? Source.Protocol.OSPFV2 : Source.Protocol.OSPFV3;
        }
    }

    record Isis(String attachment, IsisSettings settings) implements SourceSettings {
        @Override
        public Source.Protocol protocol() {
            return Source.Protocol.ISIS;
        }
    }

    record BgpLs(PeerSettings settings) implements SourceSettings {
        @Override
        public Source.Protocol protocol() {
            return Source.Protocol.BGP_LS;
        }

        @Override
        public String attachment() {
            return settings.peer().toString();
        }
    }

    record MirrorPort(Source.Protocol protocol, String attachment, Duration warmUp) implements SourceSettings {}
}
