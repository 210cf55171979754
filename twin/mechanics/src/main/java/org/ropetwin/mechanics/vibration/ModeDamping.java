package org.ropetwin.mechanics.vibration;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A mode's damping ratio and its standard error, from how fast the mode forgets its own motion. Wind and a drifting frequency bias it. */
public record ModeDamping(double ratio, double standardError) {
    private static final int BLOCKS = 6;

    /** The fit is surest where the correlation has about halved. */
    private static final double FALLEN_TO = 0.45;

    /** From one mode's peaks in many windows, all with the same lags. Empty if the fall cannot be told from its error. */
    public static Optional<ModeDamping> of(List<ModeScreen.Peak> windows) {
        if (windows.size() < BLOCKS) {
            return Optional.empty();
        }
        int lag = 1;
        while (lag + 1 < ModeScreen.LAGS && sum(windows, lag + 1, -1) > FALLEN_TO * sum(windows, 0, -1)) {
            lag++;
        }
        int chosen = lag;
        double radians = 2
                * Math.PI
                * windows.stream()
                        .mapToDouble(ModeScreen.Peak::frequencyHz)
                        .average()
                        .orElseThrow()
                * windows.get(0).lagSeconds()
                * ((1 << lag) - 1);
        IntToDoubleFunction without = block -> Math.log(sum(windows, 0, block) / sum(windows, chosen, block)) / radians;
        double ratio = without.applyAsDouble(-1);
        double error = Math.sqrt((BLOCKS - 1.0)
                / BLOCKS
                * IntStream.range(0, BLOCKS)
                        .mapToDouble(block -> Math.pow(without.applyAsDouble(block) - ratio, 2))
                        .sum());
        // Once it has nearly all gone, what is left is chance.
        return ratio > 2 * error && sum(windows, lag, -1) > 0.25 * sum(windows, 0, -1)
                ? Optional.of(new ModeDamping(ratio, error))
                : Optional.empty();
    }

    private static double sum(List<ModeScreen.Peak> windows, int lag, int blockLeftOut) {
        return IntStream.range(0, windows.size())
                .filter(i -> i * BLOCKS / windows.size() != blockLeftOut)
                .mapToDouble(i -> windows.get(i).correlation()[lag])
                .sum();
    }
}
