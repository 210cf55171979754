package org.ropetwin.bench.load;

import java.util.Arrays;
import java.util.Locale;

/** Prints what was measured. */
final class Results {
    private Results() {}

    @SuppressWarnings("AnnotateFormatMethod")
    static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static void spread(String what, double[] millis) {
        double[] rising = Arrays.stream(millis).sorted().toArray();
        say(
                "%s, of %d: median %.0f ms, 99th percentile %.0f ms, worst %.0f ms",
                what, rising.length, percentile(rising, 50), percentile(rising, 99), percentile(rising, 100));
    }

    static double percentile(double[] rising, int percent) {
        return rising.length == 0 ? Double.NaN : rising[(int) Math.ceil(rising.length * percent / 100.0) - 1];
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
