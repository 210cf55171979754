package org.ropetwin.mechanics.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.vibration.StayForce.Mode;

/**
 * Numbers the peaks of a spectrum. Each peak is tried as each mode, and the readings that explain most peaks with
 * fewest absent modes are refined by weighted least squares.
 */
final class ModeSearch {
    static final int HIGHEST_MODE = 20;

    private static final double ABSENT_MODE_COST = 0.4;
    private static final int READINGS_REFINED = 24;

    private final Stay stay;
    private final @Nullable Double knownBending;
    private final double[] peaksHz;
    private final double binHz;

    /** {@code uncertainty} is the relative standard error of the tension. */
    record Reading(double tensionN, double bendingNm2, List<Mode> modes, double score, double uncertainty) {
        boolean sameModes(Reading other) {
            return modes.size() == other.modes.size() && other.modes.stream().allMatch(this::has);
        }

        boolean has(Mode other) {
            return modes.stream()
                    .anyMatch(mode -> mode.number() == other.number() && mode.measuredHz() == other.measuredHz());
        }
    }

    ModeSearch(Stay stay, @Nullable Double knownBending, double[] peaksHz, double binHz) {
        this.stay = stay;
        this.knownBending = knownBending;
        this.peaksHz = peaksHz;
        this.binHz = binHz;
    }

    /** Best first. */
    List<Reading> readings() {
        Comparator<Reading> bestFirst =
                Comparator.comparingDouble(Reading::score).reversed();
        List<Reading> guesses = knownBending == null ? guessesOfAnyBending() : guesses(knownBending);
        guesses.removeIf(guess -> guess.modes().size() < 2);
        guesses.sort(bestFirst);
        List<Reading> tried = new ArrayList<>();
        for (Reading guess : guesses) {
            if (tried.size() < READINGS_REFINED && tried.stream().noneMatch(guess::sameModes)) {
                tried.add(guess);
            }
        }
        return tried.stream()
                .map(guess -> refine(refine(guess)))
                .sorted(bestFirst)
                .toList();
    }

    /** The tension at which another stay has the modes of this reading. */
    double tensionOf(Stay other, Reading reading) {
        double longer = other.lengthM() / stay.lengthM();
        double scale = other.massKgPerM() / stay.massKgPerM() * longer * longer;
        double bending = knownBending != null ? knownBending : reading.bendingNm2() * scale * longer * longer;
        Reading start = new Reading(reading.tensionN() * scale, bending, reading.modes(), 0, 0);
        return other.equals(stay)
                ? reading.tensionN()
                : new ModeSearch(other, knownBending, peaksHz, binHz)
                        .refine(start)
                        .tensionN();
    }

    private List<Reading> guesses(double bending) {
        List<Reading> guesses = new ArrayList<>();
        for (double peak : peaksHz) {
            for (int mode = 1; mode <= 12; mode++) {
                // Frequency rises with ξ at a fixed bending stiffness.
                double low = 1;
                double high = 1e6;
                for (int i = 0; i < 30; i++) {
                    double xi = Math.sqrt(low * high);
                    if (stay.stringScaleHz(tension(xi, bending)) * stay.tautFrequency(mode, xi) < peak) {
                        low = xi;
                    } else {
                        high = xi;
                    }
                }
                double xi = high;
                double scale = stay.stringScaleHz(tension(xi, bending));
                guesses.add(match(tension(xi, bending), bending, n -> scale * stay.tautFrequency(n, xi), 1));
            }
        }
        return guesses;
    }

    private double tension(double xi, double bending) {
        return bending * Math.pow(xi / stay.lengthM(), 2);
    }

    private List<Reading> guessesOfAnyBending() {
        List<Reading> guesses = new ArrayList<>();
        for (double step = 1000; step > 5; step /= step > 100 ? 1.5 : 1.1) {
            double xi = step;
            double[] taut = new double[HIGHEST_MODE + 1];
            Arrays.setAll(taut, n -> n == 0 ? 0 : stay.tautFrequency(n, xi));
            for (double peak : peaksHz) {
                for (int mode = 1; mode <= 12; mode++) {
                    double scale = peak / taut[mode];
                    double tension = Math.pow(scale / stay.stringScaleHz(1), 2);
                    guesses.add(match(tension, tension / tension(xi, 1), n -> scale * taut[n], 1));
                }
            }
        }
        return guesses;
    }

    /** The scatter expected of a measured frequency, relative to it: the stay's own, and the spectrum's. */
    private double scatter(double frequencyHz) {
        return Math.hypot(0.0025, 0.2 * binHz / frequencyHz);
    }

    private Reading match(double tension, double bending, IntToDoubleFunction modelHz, double uncertainty) {
        List<Mode> modes = new ArrayList<>();
        boolean[] taken = new boolean[peaksHz.length];
        double score = 0;
        double best = 0;
        int kept = 0;
        for (int n = 1; n <= HIGHEST_MODE; n++) {
            double model = modelHz.applyAsDouble(n);
            int nearest = -1;
            double misfit = 4;
            double unit = model * scatter(model);
            for (int i = 0; i < peaksHz.length; i++) {
                if (!taken[i] && Math.abs(peaksHz[i] - model) < misfit * unit) {
                    misfit = Math.abs(peaksHz[i] - model) / unit;
                    nearest = i;
                }
            }
            if (nearest < 0) {
                score -= ABSENT_MODE_COST;
                continue;
            }
            taken[nearest] = true;
            modes.add(new Mode(n, peaksHz[nearest], model));
            score += 1 - misfit * misfit / 16;
            // A stray peak far above the last clear mode is left out, with the absent modes that lead to it.
            if (kept == 0 || score > best) {
                best = score;
                kept = modes.size();
            }
        }
        return new Reading(tension, bending, List.copyOf(modes.subList(0, kept)), best, uncertainty);
    }

    /** Gauss-Newton on the logarithms of tension and bending stiffness, with sag, and then a fresh match. */
    private Reading refine(Reading from) {
        if (from.modes().size() < 2) {
            return from;
        }
        double tension = from.tensionN();
        double bending = from.bendingNm2();
        double uncertainty = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < 40 && Double.isInfinite(uncertainty); pass++) {
            double tt = 1e-9;
            double tb = 0;
            // Keeps the step finite where the modes say little about bending.
            double bb = 0.25;
            double towardT = 0;
            double towardB = 0;
            double squares = 0;
            for (Mode mode : from.modes()) {
                double model = stay.frequencyHz(mode.number(), tension, bending);
                double weight = 1 / scatter(mode.measuredHz());
                double miss = weight * Math.log(mode.measuredHz() / model);
                double byT = weight * Math.log(stay.frequencyHz(mode.number(), tension * 1.001, bending) / model) * 1e3;
                double byB = knownBending != null
                        ? 0
                        : weight * Math.log(stay.frequencyHz(mode.number(), tension, bending * 1.001) / model) * 1e3;
                tt += byT * byT;
                tb += byT * byB;
                bb += byB * byB;
                towardT += byT * miss;
                towardB += byB * miss;
                squares += miss * miss;
            }
            double determinant = tt * bb - tb * tb;
            double stepT = (bb * towardT - tb * towardB) / determinant;
            double stepB = (tt * towardB - tb * towardT) / determinant;
            double shorten = Math.max(1, Math.max(Math.abs(stepT) / 0.2, Math.abs(stepB)));
            tension *= Math.exp(stepT / shorten);
            bending *= Math.exp(stepB / shorten);
            if (Math.abs(stepT) < 1e-4) {
                uncertainty = Math.sqrt(
                        bb / determinant * Math.max(1, squares / from.modes().size()));
            }
        }
        double fittedTension = tension;
        double fittedBending = bending;
        return match(tension, bending, n -> stay.frequencyHz(n, fittedTension, fittedBending), uncertainty);
    }
}
