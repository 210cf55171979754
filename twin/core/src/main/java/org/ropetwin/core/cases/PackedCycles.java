package org.ropetwin.core.cases;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.cases.LoadCycles.Cycle;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.mechanics.BadInputException;

/**
 * Cycles as Base64 text, at about ten characters each. It holds a version and the step of the means. Then, in order of range, each cycle has the steps from the one
 * before in ln range, in mean and in ln count.
 */
final class PackedCycles {
    private static final int VERSION = 1;

    /** Rounding moves a cycle's damage by at most 0.015 % at a slope of 30. */
    private static final double RANGE_STEP = 1e-5;

    private static final double COUNT_STEP = 1e-4;
    private static final double MEAN_STEPS = 1 << 16;

    /** Far beyond any rope, and still finite at any slope. */
    private static final double LARGEST_N = 1e12;

    private static final double LARGEST_COUNT = 1e20;

    private PackedCycles() {}

    static String text(LoadCycles cycles) {
        long meanPower = Math.getExponent(cycles.peakN() / MEAN_STEPS);
        double meanStep = Math.scalb(1.0, (int) meanPower);
        ByteWriter out = new ByteWriter()
                .number(VERSION)
                .number(meanPower)
                .number(cycles.list().size());
        long[] before = new long[3];
        for (Cycle cycle : cycles.list().stream()
                .sorted(Comparator.comparingDouble(Cycle::rangeN))
                .toList()) {
            long[] steps = {
                Math.round(Math.log(cycle.rangeN()) / RANGE_STEP),
                Math.round(cycle.meanN() / meanStep),
                Math.round(Math.log(cycle.count()) / COUNT_STEP)
            };
            for (int i = 0; i < steps.length; i++) {
                out.number(steps[i] - before[i]);
            }
            before = steps;
        }
        return Base64.getEncoder().withoutPadding().encodeToString(out.toArray());
    }

    static LoadCycles read(Fields fields, String key) {
        String text = fields.text(key);
        try {
            ByteReader in = new ByteReader(Base64.getDecoder().decode(text));
            boolean sound = in.number() == VERSION;
            double meanStep = Math.scalb(1.0, in.count());
            List<Cycle> cycles = new ArrayList<>();
            long[] steps = new long[3];
            for (int left = in.count(); sound && left > 0; left--) {
                for (int i = 0; i < steps.length; i++) {
                    steps[i] += in.number();
                }
                Cycle cycle = new Cycle(
                        Math.exp((double) steps[0] * RANGE_STEP),
                        (double) steps[1] * meanStep,
                        Math.exp((double) steps[2] * COUNT_STEP));
                sound = isPossible(cycle);
                cycles.add(cycle);
            }
            if (sound && !in.hasMore()) {
                return new LoadCycles(cycles);
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged(fields, key);
        }
        throw damaged(fields, key);
    }

    static boolean isPossible(Cycle cycle) {
        return cycle.rangeN() + Math.abs(cycle.meanN()) < LARGEST_N && cycle.count() < LARGEST_COUNT;
    }

    private static BadInputException damaged(Fields fields, String key) {
        return fields.error(key, "is not packed cycles as 'ropetwin design' writes them. Count the cases again");
    }
}
