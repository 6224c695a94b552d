package dev.waymark.bgp.capture;

import dev.waymark.topology.Finding;
import java.util.function.Consumer;

/** What could not be read of one flow. Each kind becomes one finding. */
final class Damage {
    private long gaps;
    private long missing;
    private long malformed;
    private String firstFault = "";
    private String firstAction = "";

    void gap(long length) {
        gaps++;
        missing += length;
    }

    void malformed(String fault, String action) {
        if (malformed++ == 0) {
            firstFault = fault;
            firstAction = action;
        }
    }

    void report(String object, Consumer<Finding> findings) {
        if (gaps > 0) {
            findings.accept(
                    new Finding(
                            Finding.Code.CAPTURE_INCOMPLETE,
                            "",
                            object,
                            missing + " octets are missing, in " + gaps + (gaps == 1 ? " gap" : " gaps"),
                            "the messages there are left out, so routes may be missing or out of date; capture with -s 0 and a larger -B"));
        }
        if (malformed > 0) {
            findings.accept(new Finding(
                    Finding.Code.MALFORMED_PACKET,
                    "",
                    object,
                    firstFault + (malformed == 1 ? "" : " (the first of " + malformed + " malformed messages)"),
                    firstAction));
        }
    }
}
