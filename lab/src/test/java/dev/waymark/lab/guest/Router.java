package dev.waymark.lab.guest;

/** A network namespace in the guest. */
public record Router(Guest guest, String name) {
    public Result run(String script) {
        return guest.run(inside("bash -ec " + Guest.quote(script)));
    }

    /** The output of a script that must succeed. */
    public String sh(String script) {
        return guest.sh(inside("bash -ec " + Guest.quote(script)));
    }

    /** Runs {@code ip} commands, one on each line, such as {@code route add ...}. */
    public String ip(String lines) {
        return batch("", lines);
    }

    /** The same for {@code ip -6}, which seg6local routes need. */
    public String ip6(String lines) {
        return batch("-6", lines);
    }

    /** The same for {@code ip -M}. */
    public String mpls(String lines) {
        return batch("-M", lines);
    }

    /** Starts one simple command in the background. */
    public Job start(String command) {
        return guest.start(inside(command));
    }

    /** Returns once tcpdump listens. It ends after {@code count} packets, and {@link Job#await} has a line for each. */
    public Job capture(String device, int count, String filter) {
        Job job = start("tcpdump -Z root --immediate-mode -s 512 -ntl -c %d -i %s %s"
                .formatted(count, device, Guest.quote(filter)));
        job.awaitOutput("listening on");
        return job;
    }

    /** Starts a stream of pings, and returns once one has been answered. At intervals of 10 ms or less, ping would spin. */
    public Pings pings(String source, String destination) {
        return new Pings(start("ping -n -i 0.016 -I " + source + " " + destination));
    }

    /** Whether a ping is answered. It tries for half a minute. */
    public boolean reaches(String source, String destination) {
        return guest.run(inside("ping -nq -c 1 -i 0.2 -w 30 -I %s %s".formatted(source, destination)))
                .succeeded();
    }

    private String batch(String family, String lines) {
        return guest.sh(inside("ip " + family + " -batch - <<<" + Guest.quote(lines.strip())));
    }

    /** Unlike {@code ip netns exec}, this keeps the mounts, so a namespace that an agent makes outlives the agent. */
    private String inside(String command) {
        return "nsenter --net=/run/netns/" + name + " " + command;
    }
}
