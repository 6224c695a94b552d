package dev.waymark.igp.ospf;

import dev.waymark.topology.TeAttributes;
import dev.waymark.wire.Applications;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.SpecificAttributes;
import dev.waymark.wire.TeBuilder;
import dev.waymark.wire.Tlv;

/** One link's Application-Specific Link Attributes (RFC 9492), for the two applications that matter here. */
final class ApplicationAttributes {
    /** OSPFv2's sub-TLV types. Up to the last of these, OSPFv3's are higher by one. */
    private static final int SRLG = 11;

    private static final int DELAY = 12;
    private static final int MIN_MAX_DELAY = 13;
    private static final int ADMIN_GROUP = 19;
    private static final int EXTENDED_ADMIN_GROUP = 20;

    private static final int TE_METRIC = 22;

    private final Reading reading;
    private final SpecificAttributes advertised = new SpecificAttributes();
    private TeAttributes shared = TeAttributes.NONE;

    ApplicationAttributes(Reading reading) {
        this.reading = reading;
    }

    /** The maximum bandwidth is the same for every application, and stands beside their sub-TLVs (section 7). */
    void bandwidth(Slice value) {
        reading.alone("a link's bandwidth", () -> {
            TeBuilder te = new TeBuilder().orElse(shared);
            te.bandwidth(value);
            shared = te.build();
        });
    }

    void read(Slice value) {
        reading.alone("an ASLA sub-TLV", () -> {
            int standardLength = value.u8();
            int userLength = value.u8();
            if (standardLength % 4 != 0 || userLength % 4 != 0) {
                throw new MalformedException("an application mask's length is not 0, 4 or 8");
            }
            value.skip(2);
            Applications applications = Applications.read(value, standardLength, userLength);
            TeBuilder te = new TeBuilder();
            while (value.hasMore()) {
                Tlv sub = Tlv.readOspf(value);
                reading.alone("link attribute " + sub.type(), () -> attribute(te, sub));
            }
            advertised.add(applications, te.build());
        });
    }

    TeAttributes forPolicy() {
        TeAttributes own = advertised.meantFor(Applications::srPolicy);
        return shared.equals(TeAttributes.NONE)
                ? own
                : new TeBuilder().orElse(own).orElse(shared).build();
    }

    TeAttributes forFlexAlgo() {
        return advertised.meantFor(Applications::flexAlgo);
    }

    private void attribute(TeBuilder te, Tlv sub) throws MalformedException {
        boolean shifted = reading.family().v3() && sub.type() <= EXTENDED_ADMIN_GROUP + 1;
        switch (shifted ? sub.type() - 1 : sub.type()) {
            case SRLG -> te.srlgs(sub.value());
            case DELAY -> te.delay(sub.value());
            case MIN_MAX_DELAY -> te.minMaxDelay(sub.value());
            case ADMIN_GROUP -> te.adminGroup(sub.value());
            case EXTENDED_ADMIN_GROUP -> te.extendedAdminGroup(sub.value());
            case TE_METRIC -> te.teMetric(sub.value());
            default -> {}
        }
    }
}
