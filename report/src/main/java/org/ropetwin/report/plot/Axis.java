package org.ropetwin.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** One axis: its extent, rounded out to whole ticks, and where a value falls along it. */
final class Axis {
    /** Values stay well inside the range of a double, so that no extent or step overflows or vanishes. */
    private static final double LARGEST = 1e150;

    String label = "";
    boolean log;
    boolean tight;
    DoubleFunction<String> format = Axis::number;
    private double low;
    private double high;
    private double step;

    boolean shows(double value) {
        return Math.abs(value) < LARGEST && (!log || value > 1 / LARGEST);
    }

    void fit(List<double[]> columns) {
        low = Double.POSITIVE_INFINITY;
        high = Double.NEGATIVE_INFINITY;
        for (double[] column : columns) {
            for (double value : column) {
                if (shows(value)) {
                    low = Math.min(low, linear(value));
                    high = Math.max(high, linear(value));
                }
            }
        }
        if (low > high) {
            low = 0;
            high = 1;
        } else if (high - low <= 1e-9 * Math.abs(high) + 1 / LARGEST) {
            double margin = Math.abs(high) < 1 / LARGEST || log ? 1 : Math.abs(high) / 10;
            low -= margin;
            high += margin;
        }
        double rough = (high - low) / 7;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
        if (log) {
            double margin = tight ? 0 : (high - low) / 25;
            low -= margin;
            high += margin;
        } else if (!tight) {
            low = step * Math.floor(low / step + 1e-9);
            high = step * Math.ceil(high / step - 1e-9);
        }
    }

    private double linear(double value) {
        return log ? Math.log10(value) : value;
    }

    /** From 0 at the axis's start to 1 at its end. */
    double share(double value) {
        return (linear(value) - low) / (high - low);
    }

    List<Double> ticks() {
        List<Double> ticks = new ArrayList<>();
        double span = high - low;
        if (log && span < 3) {
            double[] marks = span < 0.9 ? new double[] {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8} : new double[] {1, 2, 5};
            for (int decade = (int) Math.floor(low); decade <= high; decade++) {
                for (double mark : marks) {
                    ticks.add(mark * Math.pow(10, decade));
                }
            }
        } else {
            double every = log ? Math.max(1, Math.ceil(step)) : step;
            for (long i = (long) Math.floor(low / every); i * every <= high + every / 2; i++) {
                ticks.add(log ? Math.pow(10, i * every) : i * every);
            }
        }
        ticks.removeIf(tick -> !(share(tick) > -1e-6 && share(tick) < 1 + 1e-6));
        return ticks;
    }

    static String number(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(10)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent > -4 && exponent < 5
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
