package org.ropetwin.mechanics.rope;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The defaults that have been filled in, each as a sentence. */
final class Assumptions {
    private final List<String> sentences = new ArrayList<>();

    void restart(List<String> first) {
        sentences.clear();
        sentences.addAll(first);
    }

    void add(String sentence) {
        sentences.add(sentence);
    }

    List<String> sentences() {
        return List.copyOf(sentences);
    }

    /** The known value, or else the default, which is noted in multiples of {@code unit}. */
    double or(@Nullable Double known, double otherwise, String what, double unit, String rest) {
        if (known != null) {
            return known;
        }
        add(what + " is taken as " + figure(otherwise / unit) + " " + rest + ".");
        return otherwise;
    }

    static String figure(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}
