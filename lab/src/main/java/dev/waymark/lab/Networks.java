package dev.waymark.lab;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.waymark.controller.files.TopologyFile;
import dev.waymark.controller.files.TopologyFiles;
import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The networks that paths are timed on. */
final class Networks {
    private Networks() {}

    /** Takes a number of routers to generate, a map in REPETITA's {@code .graph} format, a topology document or a capture. */
    static Topology named(String name) throws IOException {
        Integer routers = Ints.tryParse(name);
        if (routers != null) {
            return IspNetwork.generate(routers, 1);
        }
        Path file = Path.of(name);
        if (name.endsWith(".graph")) {
            return repetita(Files.readAllLines(file));
        }
        return new TopologyFiles(IgpOptions.DEFAULT)
                .load(List.of(new TopologyFile(name, () -> Files.newInputStream(file))))
                .topology();
    }

    /** An edge is {@code label from to weight bandwidth delay}. The maps have no TE metric, and give delays in milliseconds. */
    static Topology repetita(List<String> lines) {
        List<List<String>> rows = lines.stream()
                .filter(line -> !line.isBlank())
                .map(Splitter.on(' ').omitEmptyStrings().trimResults()::splitToList)
                .toList();
        int routers = Integer.parseInt(rows.get(0).get(1));
        IspNetwork network = new IspNetwork(routers);
        int headings = 4;
        for (List<String> edge : rows.subList(routers + headings, rows.size())) {
            network.addLink(
                    Integer.parseInt(edge.get(1)) + 1,
                    Integer.parseInt(edge.get(2)) + 1,
                    new LinkEnds(null, null, null, null),
                    Long.parseLong(edge.get(3)),
                    new TeAttributes(null, 1000 * Long.parseLong(edge.get(5)), null, List.of(), List.of(), null, null));
        }
        return network.toTopology();
    }
}
