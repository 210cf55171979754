package org.ropetwin.core.reliability;

import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.ReliabilitySection;
import org.ropetwin.core.view.Chance;

/** The annual probability that a line is held against. Only the owner's own raises an alert, or decides a what-if. */
record AnnualTarget(double annual, boolean own, String source) {
    private static final AnnualTarget MOORING =
            new AnnualTarget(1e-3, false, "Recalled: DNV-OS-E301's calibration, for one line of a redundant mooring");
    private static final AnnualTarget OTHER = new AnnualTarget(
            1e-5, false, "The central case of the JCSS Probabilistic Model Code, a β of 4.2 for a year");

    /** Ten times the loosest target that we know of. From here on, having no target is no reason to say yes. */
    static final double BEYOND_ANY = 10 * MOORING.annual();

    static final String SET_ONE = "That is at least ten times the loosest usual target, "
            + Chance.target(MOORING.annual())
            + ", so such service cannot be vouched for. The owner should set reliability.target in the asset.";

    static AnnualTarget of(Asset asset) {
        Double given = ReliabilitySection.of(asset).target();
        return given != null
                ? new AnnualTarget(given, true, Assumed.GIVEN)
                : asset.kind() == Asset.Kind.MOORING_LINE ? MOORING : OTHER;
    }

    String named() {
        return "the " + (own ? "" : "default ") + "target of " + Chance.target(annual);
    }
}
