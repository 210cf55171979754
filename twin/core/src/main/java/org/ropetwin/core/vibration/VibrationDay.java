package org.ropetwin.core.vibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.vibration.ModeDamping;

/**
 * One day of a stay's vibration, summed up.
 *
 * @param forceN that its modes were numbered by; null if none was known, and then it has no modes
 * @param unnumberedSeconds in which a peak that is no mode of the stay, or one that the sensor hardly sees, moved it most
 * @param over the windows in which a limit was passed
 * @param bending the Miner sum from bending, without factors and with them
 */
record VibrationDay(
        long start,
        double seconds,
        @Nullable Double forceN,
        @Nullable Double measuredForceN,
        double unnumberedSeconds,
        List<ModeOfDay> modes,
        List<Band> bands,
        List<Over> over,
        double bending,
        double factoredBending,
        long last,
        long recorded) {
    /** Where the bands of the angle at the anchorage begin, in radians, and those of wind in m/s. */
    static final List<Double> ANGLES = List.of(0.0, 0.5e-3, 1e-3, 2e-3, 5e-3, 10e-3, 20e-3);

    static final List<Double> WINDS = List.of(0.0, 5.0, 10.0, 15.0, 20.0);

    /** The greatest amplitudes of the day. They are null without the sensor's place, or where it sits at a node. */
    record ModeOfDay(
            int number,
            double frequencyHz,
            double acceleration,
            @Nullable Double amplitudeM,
            @Nullable Double angleRad,
            @Nullable ModeDamping damping) {}

    /** By the places of its angle and wind among the bands. The wind's is -1 where it is not known. */
    record Band(int angle, int wind, double seconds, double cycles) {}

    /** {@code usage} is the larger of the amplitude and the angle over its limit. */
    record Over(
            long start,
            long end,
            long recorded,
            int mode,
            double amplitudeM,
            double angleRad,
            @Nullable Double windMs,
            double usage) {}
}
