package dev.waymark.push.pcep.message;

import dev.waymark.topology.address.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a PCE tells a router to do with its LSPs (RFC 8231 and 8281), in the router's dialect. Each message is for one LSP. */
public final class Operations {
    private static final int REMOVE = 0x1;
    private static final int IN_USE = Report.DELEGATED | Report.ADMINISTRATIVELY_UP;
    private static final long LAST_ID = 0xffff_fffeL;

    private final Dialect dialect;
    private final boolean policyAssociation;
    private long lastId;

    /** A message, and the SRP-ID by which the router refers to it. */
    public record Operation(long id, Message message) {}

    public Operations(Dialect dialect, boolean policyAssociation) {
        this.dialect = dialect;
        this.policyAssociation = policyAssociation;
    }

    public Operation initiate(Candidate candidate) {
        // pathd copies a name and its terminator into room for the TLV's length alone.
        String name = dialect == Dialect.FRR ? candidate.name() + '\0' : candidate.name();
        Octets lsp = lsp(0, IN_USE).tlv(Tlvs.SYMBOLIC_NAME, new Octets().text(name));
        Bindings.write(new Bindings.Change(candidate.bindings(), Set.of()), dialect, lsp);
        IpAddress endpoint = candidate.endpoint();
        IpAddress source = candidate.headend().ipv6() == endpoint.ipv6() ? candidate.headend() : endpoint.masked(0);
        Octets ends = new Octets().address(source).address(endpoint);
        List<PcepObject> path = new ArrayList<>(List.of(
                PcepObject.of(PcepObject.END_POINTS, PcepObject.typeFor(endpoint), ends)
                        .asMandatory(),
                Ero.write(candidate.route())));
        if (dialect == Dialect.JUNIPER) {
            path.add(Colours.juniper(candidate));
        } else if (policyAssociation && dialect != Dialect.FRR) {
            path.add(Colours.standard(candidate));
        }
        if (dialect == Dialect.CISCO || dialect == Dialect.FRR) {
            path.add(Colours.cisco(candidate));
        }
        return operation(Message.INITIATE, 0, candidate.setupType(), lsp, path);
    }

    /** With an empty route, it says that there is no path. */
    public Operation update(
            Report lsp, boolean enabled, List<Sid> route, Bindings.Change bindings, List<PcepObject> attributes) {
        Octets object = lsp(lsp.id(), enabled ? IN_USE : Report.DELEGATED);
        Bindings.write(bindings, dialect, object);
        List<PcepObject> path = new ArrayList<>(List.of(Ero.write(route)));
        path.addAll(attributes);
        return operation(Message.UPDATE, 0, lsp.setupType(), object, path);
    }

    public Operation returnDelegation(Report lsp) {
        Octets object = lsp(lsp.id(), lsp.flags() & Report.ADMINISTRATIVELY_UP);
        return operation(Message.UPDATE, 0, lsp.setupType(), object, List.of(Ero.write(List.of())));
    }

    /** Asks for the delegation of an LSP that a PCE created and none controls (RFC 8281 section 6). */
    public Operation adopt(Report lsp) {
        return operation(Message.INITIATE, 0, lsp.setupType(), lsp(lsp.id(), IN_USE), List.of());
    }

    /** FRR removes nothing without the D flag. */
    public Operation remove(Report lsp) {
        return operation(Message.INITIATE, REMOVE, lsp.setupType(), lsp(lsp.id(), Report.DELEGATED), List.of());
    }

    private static Octets lsp(int id, int flags) {
        return new Octets().u32((long) id << 12 | flags);
    }

    private Operation operation(int type, int flags, SetupType setupType, Octets lsp, List<PcepObject> path) {
        lastId = lastId % LAST_ID + 1;
        List<PcepObject> objects = new ArrayList<>(List.of(
                PcepObject.of(
                        PcepObject.SRP, setupType.write(new Octets().u32(flags).u32(lastId))),
                PcepObject.of(PcepObject.LSP, lsp)));
        objects.addAll(path);
        return new Operation(lastId, new Message(type, objects));
    }
}
