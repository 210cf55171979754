package org.ropetwin.mechanics.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.Inputs;
import org.ropetwin.mechanics.vibration.ModeSearch.Reading;

/**
 * A stay's force from its acceleration, or the reason why the record does not show it.
 *
 * @param tensionN null when declined
 * @param uncertaintyN from the force to the farther end of the margin; the standard error, if no margin was asked for
 * @param bendingStiffnessNm2 as given, or as fitted
 * @param standardErrorN from the frequencies alone: not from length, mass or the end condition
 * @param lowN the lower end of the margin, if one was asked for
 * @param highN its upper end
 */
public record StayForce(
        @Nullable Double tensionN,
        @Nullable String declined,
        @Nullable Double uncertaintyN,
        @Nullable Double bendingStiffnessNm2,
        List<Mode> modes,
        Drawing spectrum,
        List<String> notes,
        @Nullable Double standardErrorN,
        @Nullable Double lowN,
        @Nullable Double highN) {

    private static final int FEWEST_SAMPLES = 1024;
    private static final int PEAKS = 16;

    /** A peak that was used, beside the fitted model's frequency. */
    public record Mode(int number, double measuredHz, double modelHz) {}

    /** The spectrum thinned for drawing, with {@code density} in (m/s²)²/Hz. */
    public record Drawing(double[] frequencyHz, double[] density) {}

    /** A result with no margin. */
    public StayForce(
            @Nullable Double tensionN,
            @Nullable String declined,
            @Nullable Double uncertaintyN,
            @Nullable Double bendingStiffnessNm2,
            List<Mode> modes,
            Drawing spectrum,
            List<String> notes) {
        this(tensionN, declined, uncertaintyN, bendingStiffnessNm2, modes, spectrum, notes, uncertaintyN, null, null);
    }

    /**
     * Finds the modes in a record and solves for the force.
     *
     * @param bendingStiffnessNm2 null to fit it, which needs more modes
     * @param maxTensionN a force that the stay cannot be carrying, such as its breaking load
     * @param acceleration evenly sampled; up to 2 % may be NaN
     */
    public static StayForce estimate(
            Stay stay, @Nullable Double bendingStiffnessNm2, double maxTensionN, double[] acceleration, double rateHz) {
        return solve(stay, bendingStiffnessNm2, maxTensionN, acceleration, rateHz, null);
    }

    /** The same, with a margin that covers two standard errors and these doubts, and a note on each of them. */
    public static StayForce estimate(
            Stay stay,
            @Nullable Double bendingStiffnessNm2,
            double maxTensionN,
            double[] acceleration,
            double rateHz,
            List<Doubt> doubts) {
        StayForce force = solve(stay, bendingStiffnessNm2, maxTensionN, acceleration, rateHz, doubts);
        // A wrong assumption can be why a record is declined.
        return force.declined == null
                ? force
                : new StayForce(
                        null,
                        force.declined,
                        null,
                        null,
                        List.of(),
                        force.spectrum,
                        doubts.stream().map(Doubt::assumption).toList());
    }

    private static StayForce solve(
            Stay stay,
            @Nullable Double bendingStiffnessNm2,
            double maxTensionN,
            double[] acceleration,
            double rateHz,
            @Nullable List<Doubt> doubts) {
        Inputs.positive("sample rate", rateHz);
        if (bendingStiffnessNm2 != null) {
            Inputs.positive("bending stiffness", bendingStiffnessNm2);
        }
        double[] present = Arrays.stream(acceleration).filter(Double::isFinite).toArray();
        Drawing nothing = new Drawing(new double[0], new double[0]);
        if (present.length < FEWEST_SAMPLES) {
            return decline("The record has " + present.length + " samples, and needs " + FEWEST_SAMPLES + ".", nothing);
        }
        if (present.length < 0.98 * acceleration.length) {
            return decline("More than 2 % of the record is missing.", nothing);
        }
        double mean = Arrays.stream(present).sum() / present.length;
        double[] centred = Arrays.stream(acceleration)
                .map(value -> Double.isFinite(value) ? value - mean : 0)
                .toArray();
        Spectrum spectrum = Spectrum.of(centred, rateHz);
        if (!Arrays.stream(spectrum.density()).allMatch(Double::isFinite)) {
            return decline("The record holds values too large to be accelerations.", nothing);
        }
        double[] peaks = spectrum.peaks(PEAKS);
        Drawing drawing = spectrum.thinned(peaks.length < 3 ? spectrum.topHz() : 1.2 * peaks[peaks.length - 1], 400);
        int needed = bendingStiffnessNm2 == null ? 4 : 3;
        if (peaks.length < needed) {
            return decline(
                    "Clear peaks in the spectrum: " + peaks.length + ". At least " + needed + " are needed.", drawing);
        }
        ModeSearch search = new ModeSearch(stay, bendingStiffnessNm2, peaks, spectrum.binHz());
        List<Reading> readings = search.readings();
        String objection = objection(stay, readings, peaks, needed, maxTensionN);
        if (objection != null) {
            return decline(objection, drawing);
        }
        Reading best = readings.get(0);
        StayForce force = accept(stay, best, bendingStiffnessNm2 == null, drawing);
        return doubts == null
                ? force
                : force.with(
                        Margin.of(stay, doubts, other -> search.tensionOf(other, best), best.uncertainty()),
                        best.tensionN());
    }

    private static @Nullable String objection(
            Stay stay, List<Reading> readings, double[] peaks, int needed, double maxTensionN) {
        String noSeries = "The " + peaks.length + " peaks do not form a series of this stay's modes.";
        if (readings.isEmpty()) {
            return noSeries;
        }
        Reading best = readings.get(0);
        double reach = stay.frequencyHz(ModeSearch.HIGHEST_MODE, best.tensionN(), best.bendingNm2());
        long inReach = Arrays.stream(peaks).filter(peak -> peak <= reach).count();
        // The more peaks there are, the more of them line up by chance.
        if (best.score() < needed - 0.6 + 0.25 * (inReach - best.modes().size())) {
            return noSeries;
        }
        for (Reading rival : readings) {
            boolean renumbered = rival.modes().stream().filter(best::has).count() < 2;
            if (renumbered && rival.score() > best.score() - 0.75) {
                return String.format(
                        Locale.ROOT,
                        "The modes can be numbered in two ways, which give %.0f and %.0f kN.",
                        best.tensionN() / 1e3,
                        rival.tensionN() / 1e3);
            }
        }
        if (!(best.uncertainty() <= 0.01)) {
            return "The modes do not fix the force to 1 %. Give the bending stiffness, or a longer record.";
        }
        if (best.tensionN() > maxTensionN) {
            return String.format(
                    Locale.ROOT, "The peaks would mean %.0f kN, more than the stay can carry.", best.tensionN() / 1e3);
        }
        if (stay.axialStiffnessN() > 0 && stay.sagRatio(best.tensionN()) > 1 / 8.0) {
            return "The peaks would mean a sag of over an eighth of the length, where the model fails.";
        }
        return null;
    }

    private static StayForce accept(Stay stay, Reading reading, boolean fitted, Drawing drawing) {
        double tension = reading.tensionN();
        List<String> notes = new ArrayList<>();
        notes.add(String.format(
                Locale.ROOT,
                "Slenderness is %.0f and Irvine's sag parameter %.2f. The force is in proportion to the mass and to the"
                        + " square of the free length.",
                stay.slenderness(tension, reading.bendingNm2()),
                stay.irvine(tension)));
        if (fitted) {
            notes.add("The bending stiffness was fitted to the modes.");
        }
        return new StayForce(
                tension, null, tension * reading.uncertainty(), reading.bendingNm2(), reading.modes(), drawing, notes);
    }

    private StayForce with(Margin margin, double forceN) {
        List<String> all =
                Stream.concat(margin.notes().stream(), notes.stream()).toList();
        double farthest = Math.max(forceN - margin.lowN(), margin.highN() - forceN);
        return new StayForce(
                forceN,
                null,
                farthest,
                bendingStiffnessNm2,
                modes,
                spectrum,
                all,
                standardErrorN,
                margin.lowN(),
                margin.highN());
    }

    private static StayForce decline(String why, Drawing drawing) {
        return new StayForce(null, why, null, null, List.of(), drawing, List.of());
    }
}
