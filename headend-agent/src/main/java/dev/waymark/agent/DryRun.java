package dev.waymark.agent;

import dev.waymark.api.json.Text;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.WeightedList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Changes no router, and prints a line for each thing that it would do. */
public final class DryRun implements Forwarding {
    private final Map<String, RouterEntry> installed = new ConcurrentHashMap<>();
    private final Consumer<String> out;
    private final int msd;

    public DryRun(Consumer<String> out) {
        this(out, Integer.MAX_VALUE);
    }

    /** Refuses a list of more than {@code msd} segments. */
    public DryRun(Consumer<String> out, int msd) {
        this.out = out;
        this.msd = msd;
    }

    @Override
    public Map<String, RouterEntry> installed() {
        return Collections.unmodifiableMap(installed);
    }

    @Override
    public void install(RouterEntry entry) throws RefusedException {
        if (entry.equals(installed.get(entry.getName()))) {
            return;
        }
        List<WeightedList> lists = SegmentLists.all(entry.getPolicy());
        int depth =
                lists.stream().mapToInt(WeightedList::getSegmentsCount).max().orElse(0);
        if (depth > msd) {
            String reason = (lists.size() == 1 ? "the" : "a") + " list is " + depth + " deep, and the MSD is " + msd;
            print("refuse " + EntryText.identity(entry) + ": " + reason);
            throw new RefusedException(reason);
        }
        String verb = installed.put(entry.getName(), entry) == null ? "install " : "replace ";
        print(verb + EntryText.identity(entry) + ": " + EntryText.content(entry));
    }

    @Override
    public void remove(String name) {
        RouterEntry entry = installed.remove(name);
        if (entry != null) {
            print("remove " + EntryText.identity(entry));
        }
    }

    private void print(String line) {
        out.accept(Text.printable(line));
    }
}
