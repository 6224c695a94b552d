package dev.waymark.bgp.linkstate;

import dev.waymark.topology.Finding;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Srv6Fields;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reading of one NLRI's BGP-LS Attribute, and what is found wrong with it. */
final class Reading {
    private static final int MOST_FINDINGS = 16;

    private final Nlri nlri;
    private final List<Finding> findings = new ArrayList<>(0);
    private @Nullable String framingError;
    private boolean damaged;

    @FunctionalInterface
    interface Visitor {
        void visit(int type, Slice value) throws MalformedException;
    }

    Reading(Nlri nlri) {
        this.nlri = nlri;
    }

    Protocol protocol() {
        return nlri.protocol();
    }

    /** A value that cannot be read loses only its TLV: to RFC 9552 section 8.2.2 that is no error of syntax. */
    void each(Slice tlvs, Visitor visitor) {
        while (tlvs.hasMore() && framingError == null) {
            int type = 0;
            try {
                Tlv tlv = next(tlvs);
                type = tlv.type();
                visitor.visit(type, tlv.value());
            } catch (MalformedException e) {
                damaged = true;
                report(Finding.Code.MALFORMED_TLV, "TLV " + type + ": " + e.getMessage(), "the TLV is ignored");
            }
        }
    }

    /** The next TLV or sub-TLV. One that does not fit into its parent condemns the whole attribute. */
    Tlv next(Slice in) throws MalformedException {
        try {
            return Tlv.readBgpLs(in);
        } catch (MalformedException e) {
            framingError = e.getMessage();
            throw e;
        }
    }

    /** A SID with the structure that is among some TLVs. One whose structure is wrong or repeated must be ignored. */
    Srv6Sid withStructure(IpAddress address, int behavior, Slice tlvs) throws MalformedException {
        Srv6Sid.Structure structure = null;
        while (tlvs.hasMore()) {
            Tlv tlv = next(tlvs);
            if (tlv.type() == TlvType.SID_STRUCTURE) {
                if (structure != null) {
                    throw new MalformedException("SID " + address + " has two structures");
                }
                structure = Srv6Fields.structure(tlv.value());
            }
        }
        return new Srv6Sid(address, behavior, structure);
    }

    void ignore(String problem) {
        report(Finding.Code.IGNORED_ADVERTISEMENT, problem, "it is ignored");
    }

    void report(Finding.Code code, String problem, String action) {
        if (findings.size() < MOST_FINDINGS) {
            findings.add(nlri.finding(code, problem, action));
        }
    }

    @Nullable
    String framingError() {
        return framingError;
    }

    boolean damaged() {
        return damaged;
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }
}
