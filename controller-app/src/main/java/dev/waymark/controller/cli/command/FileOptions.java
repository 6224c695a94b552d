package dev.waymark.controller.cli.command;

import dev.waymark.controller.files.TopologyFile;
import dev.waymark.igp.IgpOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The files that a topology is read from, and how to read them. */
@Heading(Heading.FILES)
public final class FileOptions {
    @Option(
            names = {"-f", "--file"},
            paramLabel = "FILE",
            description =
                    "A capture (pcap, pcapng) or a topology (JSON, YAML, REPETITA), also gzipped; - for standard input. Repeat it to merge files.")
    private List<Input> inputs = new ArrayList<>();

    @Option(
            names = "--isis-mirror-sid-type",
            paramLabel = "N",
            description = "The Mirror SID's IS-IS sub-TLV type. Default: ${DEFAULT-VALUE}.")
    private int isisMirrorSidType = IgpOptions.SUGGESTED_MIRROR_SID_TYPE;

    @Option(
            names = "--ospfv3-mirror-sid-type",
            paramLabel = "N",
            description = "The Mirror SID's OSPFv3 sub-TLV type. Default: ${DEFAULT-VALUE}.")
    private int ospfv3MirrorSidType = IgpOptions.SUGGESTED_MIRROR_SID_TYPE;

    public List<TopologyFile> files() {
        return inputs.stream().map(Input::file).toList();
    }

    List<Input> inputs() {
        return inputs;
    }

    public IgpOptions igp() {
        return new IgpOptions(isisMirrorSidType, ospfv3MirrorSidType);
    }
}
