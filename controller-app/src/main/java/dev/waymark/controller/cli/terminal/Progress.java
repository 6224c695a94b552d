package dev.waymark.controller.cli.terminal;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A bar on standard error. Work that is soon done shows none, and neither does any whose standard error is no terminal. */
public final class Progress implements AutoCloseable {
    private static final long QUIET_MS = 500;
    private static final long FRAME_MS = 100;
    private static final int BAR = 24;
    private static final int SHORTEST_LABEL = 12;

    /** What is counted. */
    public enum Unit {
        NONE,
        ITEMS,
        BYTES
    }

    private final Terminal terminal;
    private final String label;
    private final Unit unit;
    private final long began = System.nanoTime();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicLong done = new AtomicLong();
    private volatile long total;

    private Progress(Terminal terminal, String label, Unit unit) {
        this.terminal = terminal;
        this.label = label;
        this.unit = unit;
    }

    static Progress start(Terminal terminal, String label, Unit unit) {
        Progress progress = new Progress(terminal, label, unit);
        Thread painter = new Thread(progress::paint, "progress");
        painter.setDaemon(true);
        painter.start();
        return progress;
    }

    /** The total is 0 if it is not known. */
    public void set(long done, long total) {
        this.done.set(done);
        this.total = total;
    }

    public void add(long amount) {
        done.addAndGet(amount);
    }

    /** The same stream, whose bytes count as done once they are read. */
    public InputStream counting(InputStream source) {
        return new FilterInputStream(source) {
            @Override
            public int read() throws IOException {
                int next = in.read();
                add(next < 0 ? 0 : 1);
                return next;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                add(Math.max(0, count));
                return count;
            }
        };
    }

    @Override
    public void close() {
        synchronized (terminal) {
            closed.countDown();
            terminal.show("");
        }
    }

    private void paint() {
        try {
            if (closed.await(QUIET_MS, TimeUnit.MILLISECONDS) || terminal.columns() == 0 || !eraseOnSignal()) {
                return;
            }
            do {
                String frame = frame(
                        label,
                        unit,
                        done.get(),
                        total,
                        Duration.ofNanos(System.nanoTime() - began),
                        terminal.columns());
                synchronized (terminal) {
                    if (closed.getCount() > 0) {
                        terminal.show(frame);
                    }
                }
            } while (!closed.await(FRAME_MS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** False if the signal has come already. */
    private boolean eraseOnSignal() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(terminal.statusLine()::abandon));
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    /** It leaves the last column free, since a line that wraps cannot be drawn over. */
    static String frame(String label, Unit unit, long done, long total, Duration elapsed, int columns) {
        String count = switch (unit) {
            case NONE -> "";
            case ITEMS -> "  " + done + (total > 0 ? " of " + total : "");
            case BYTES -> "  " + megabytes(done) + (total > 0 ? " of " + megabytes(total) : "") + " MB";
        };
        String figures = count + "  " + Cells.duration(elapsed);
        if (total > 0) {
            int percent = (int) (100 * Math.min(done, total) / total);
            int filled = percent * BAR / 100;
            figures = String.format(Locale.ROOT, " %3d%%%s", percent, figures);
            String bar = "  [" + "#".repeat(filled) + ".".repeat(BAR - filled) + "]";
            figures = (SHORTEST_LABEL + bar.length() + figures.length() < columns ? bar : "") + figures;
        }
        return Width.cut(Width.cut(label, columns - 1 - figures.length()) + figures, columns - 1);
    }

    private static String megabytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f", bytes / 1e6);
    }
}
