package dev.waymark.lab.guest;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running stream of pings. */
public final class Pings {
    private static final Pattern REPLY = Pattern.compile("bytes from .* icmp_seq=(\\d+) ");
    private static final Pattern SENT = Pattern.compile("(\\d+) packets transmitted");

    private final Job job;

    /** What became of a stream, from its first answer on. */
    public record Loss(int sent, int lost) {}

    Pings(Job job) {
        this.job = job;
        job.awaitOutput("bytes from");
    }

    public int answers() {
        return answered(job.output()).cardinality();
    }

    /** Ends a stream that is alive: it waits for so many more answers. */
    public Loss stopAfterAnswers(int more) {
        return stopAtAnswer(answers() + more);
    }

    /** Waits for so many answers in all. Pings after the last answer may be under way, and do not count. */
    public Loss stopAtAnswer(int count) {
        eventually(() -> assertThat(answers()).as("answered pings").isGreaterThanOrEqualTo(count));
        BitSet answered = answered(job.stop("INT").output());
        return loss(answered, answered.length() - 1);
    }

    /** Ends it at once, and takes all unanswered pings for lost. */
    public Loss stop() {
        String output = job.stop("INT").output();
        Matcher summary = SENT.matcher(output);
        if (!summary.find()) {
            throw new AssertionError("ping printed no summary: " + output);
        }
        return loss(answered(output), Integer.parseInt(summary.group(1)));
    }

    private static Loss loss(BitSet answered, int last) {
        int sent = last - answered.nextSetBit(0) + 1;
        return new Loss(sent, sent - answered.cardinality());
    }

    private static BitSet answered(String output) {
        BitSet answered = new BitSet();
        REPLY.matcher(output).results().forEach(reply -> answered.set(Integer.parseInt(reply.group(1))));
        return answered;
    }
}
