package org.ropetwin.cli.output;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Shows how far long work has come: one line that is rewritten at a terminal, else a line every ten seconds. */
public final class ProgressLine implements DoubleConsumer, AutoCloseable {
    private static final long SECOND = 1_000_000_000L;

    private static final int BAR = 20;

    private final PrintWriter err;
    private final String activity;
    private final long started = System.nanoTime();
    private long due = started + 2 * SECOND;
    private boolean rewriting;

    public ProgressLine(PrintWriter err) {
        this(err, "reading");
    }

    public ProgressLine(PrintWriter err, String activity) {
        this.err = err;
        this.activity = activity;
    }

    @Override
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    public void accept(double share) {
        long now = System.nanoTime();
        if (now - due < 0 || share <= 0 || share >= 1) {
            return;
        }
        rewriting = System.console() != null;
        due = now + (rewriting ? SECOND / 4 : 10 * SECOND);
        double left = (double) (now - started) / SECOND * (1 - share) / share;
        err.printf(
                Locale.ROOT,
                rewriting ? "\r%s: %2.0f %%, %.0f s left %s   " : "%s: %.0f %%, %.0f s left %s%n",
                activity,
                100 * share,
                left,
                "[" + "#".repeat((int) (BAR * share)) + ".".repeat(BAR - (int) (BAR * share)) + "]");
        err.flush();
    }

    @Override
    public void close() {
        if (rewriting) {
            err.print("\r" + " ".repeat(45 + BAR) + "\r");
            err.flush();
        }
    }
}
