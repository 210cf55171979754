package org.ropetwin.mechanics.fatigue;

import java.util.List;
import java.util.Optional;
import org.ropetwin.mechanics.fatigue.SnCurve.Basis;
import org.ropetwin.mechanics.fatigue.SnCurve.Knee;

/** The built-in S-N curves. Their values come from papers and other second-hand sources, not the printed standards. */
public final class Curves {
    private static final double MPA = 1e6;

    /** The curve of Maljaars and Misiek (2021) for full-locked coil ropes. */
    public static final SnCurve LOCKED_COIL = new SnCurve(
            "pren-1993-1-11-locked-coil",
            "prEN 1993-1-11:2020",
            Basis.METAL_AREA,
            145 * MPA,
            2e6,
            4,
            new Knee(5e6, 6),
            0,
            null,
            LoadRatio.REFERENCE,
            1.35,
            1);

    private static final List<SnCurve> ALL = List.of(
            LOCKED_COIL,
            en("en-1993-1-11-locked-coil", 150, true),
            en("en-1993-1-11-spiral-strand", 150, false),
            en("en-1993-1-11-parallel-wire", 160, false),
            en("en-1993-1-11-parallel-strand", 160, false),
            en("en-1993-1-11-bar", 105, false),
            dnv("dnv-os-e301-studlink", Basis.CHAIN_AREA, 1.2e11, 3, 5),
            dnv("dnv-os-e301-studless", Basis.CHAIN_AREA, 6.0e10, 3, 5),
            dnv("dnv-os-e301-stranded", Basis.GROSS_AREA, 3.4e14, 4, 5),
            dnv("dnv-os-e301-spiral", Basis.GROSS_AREA, 1.7e17, 4.8, 5),
            dnv("dnv-os-e301-polyester", Basis.BREAKING_LOAD, 0.259, 13.46, 60),
            api("api-rp-2sk-studlink", 1000, 3, 0),
            api("api-rp-2sk-studless", 316, 3, 0),
            api("api-rp-2sk-connecting-link", 178, 3, 0),
            api("api-rp-2sk-stranded", Math.pow(10, 3.20), 4.09, 2.79),
            api("api-rp-2sk-spiral", Math.pow(10, 3.25), 5.05, 3.43));

    private Curves() {}

    public static List<SnCurve> all() {
        return ALL;
    }

    public static Optional<SnCurve> find(String id) {
        for (SnCurve curve : ALL) {
            if (curve.id().equalsIgnoreCase(id)) {
                return Optional.of(curve);
            }
        }
        return Optional.empty();
    }

    /** The breaking load of oil-rig-quality chain: 0.0211 d²(44 − 0.08 d) kN, with d in mm. */
    public static double orqStrengthN(double diameterM) {
        double d = diameterM * 1e3;
        return 21.1 * d * d * (44 - 0.08 * d);
    }

    private static SnCurve en(String id, double category, boolean lockedCoil) {
        Double ratio = lockedCoil ? Double.valueOf(LoadRatio.REFERENCE) : null;
        return new SnCurve(
                id,
                "EN 1993-1-11:2006",
                Basis.METAL_AREA,
                category * MPA,
                2e6,
                4,
                new Knee(2e6, 6),
                0,
                null,
                ratio,
                1.35,
                1);
    }

    private static SnCurve dnv(String id, Basis basis, double intercept, double slope, double factor) {
        double unit = basis.isStress() ? MPA : 1;
        return new SnCurve(
                id, "DNV-OS-E301 (edition not known)", basis, unit, intercept, slope, null, 0, null, null, 1, factor);
    }

    private static SnCurve api(String id, double intercept, double slope, double meanLoadExponent) {
        boolean wire = meanLoadExponent > 0;
        return new SnCurve(
                id,
                "API RP 2SK, 3rd edition",
                wire ? Basis.BREAKING_LOAD : Basis.ORQ_STRENGTH,
                1,
                intercept,
                slope,
                null,
                meanLoadExponent,
                wire ? Double.valueOf(0.5) : null,
                null,
                1,
                3);
    }
}
