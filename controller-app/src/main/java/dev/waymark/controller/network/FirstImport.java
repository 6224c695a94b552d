package dev.waymark.controller.network;

import dev.waymark.controller.files.TopologyFiles;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What was read from the files that the controller was started with. It lets go of it once it is taken. */
public final class FirstImport {
    private final boolean live;
    private TopologyFiles.@Nullable Loaded loaded;

    /** With {@code live} the topology comes from sources, and nothing is imported. */
    public FirstImport(TopologyFiles.@Nullable Loaded loaded, boolean live) {
        this.loaded = loaded;
        this.live = live;
    }

    boolean isLive() {
        return live;
    }

    Optional<TopologyFiles.Loaded> take() {
        Optional<TopologyFiles.Loaded> taken = Optional.ofNullable(loaded);
        loaded = null;
        return taken;
    }
}
