package org.ropetwin.cli.checker;

import java.time.Instant;

/** The rope that is put under load, and the times of its samples. */
public final class Stay {
    public static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    public static final int RATE_HZ = 10;
    public static final int BLOCK = 500;

    static final double AREA_MM2 = 3607;
    static final int WIRES = 173;
    static final double BREAKING_LOAD_N = 5e6;
    static final int OFF_DELAY_SECONDS = 60;

    /** The first block passes it, so that no estimate for unmeasured time has a say. */
    static final double FATIGUE_DISCARD = 1e-6;

    private Stay() {}

    /** The samples are years old, so that they are archived. The long times keep them from being late or a silence. */
    public static String definition(String asset) {
        return """
                id: %s
                kind: stay-cable
                simulated: true
                length: 140 m
                rope: {construction: locked-coil, diameter: 72 mm, metal-area: %s mm2, wires: %s, wire-strength: 1500 MPa, breaking-load: %s N}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                limits: {fatigue-discard: %s, off-delay: %s s, late-after: 36500 days}
                channels:
                  T: {measures: tension, unit: N, silent-after: 36500 days}
                """.formatted(asset, AREA_MM2, WIRES, BREAKING_LOAD_N, FATIGUE_DISCARD, OFF_DELAY_SECONDS);
    }

    public static Instant time(long sample) {
        return START.plusMillis(sample * 1000 / RATE_HZ);
    }
}
