package org.ropetwin.cli.checker;

import java.util.ArrayList;
import java.util.List;

/**
 * The overload rule of docs/alerts.md: one alert stands for every excursion until it is closed. Broken wires lower the
 * limit by a model that the checker lacks, so the load must keep either over the intact rope's limit or far under it.
 */
final class PlainOverloads {
    private static final double LIMIT_N = 0.45 * Stay.BREAKING_LOAD_N;
    private static final double CLEAR_N = 0.95 * LIMIT_N;

    /** {@code first} is the number of the first sample over the limit. */
    record Overload(long first, double peakN, boolean closed) {}

    private final List<Long> closings;
    private final List<Overload> alerts = new ArrayList<>();
    private long excursionEnds = -1;

    PlainOverloads(List<Long> closings) {
        this.closings = closings;
    }

    void add(long sample, double tensionN) {
        boolean goesOn = sample <= excursionEnds;
        if (tensionN > LIMIT_N) {
            int last = alerts.size() - 1;
            if (last < 0 || (!goesOn && alerts.get(last).closed() && closings.get(last) <= sample)) {
                alerts.add(new Overload(sample, tensionN, alerts.size() < closings.size()));
            } else {
                Overload open = alerts.get(last);
                alerts.set(last, new Overload(open.first(), Math.max(open.peakN(), tensionN), open.closed()));
            }
        }
        if (tensionN > (goesOn ? CLEAR_N : LIMIT_N)) {
            excursionEnds = sample + Stay.OFF_DELAY_SECONDS * Stay.RATE_HZ;
        }
    }

    List<Overload> alerts() {
        return alerts;
    }
}
