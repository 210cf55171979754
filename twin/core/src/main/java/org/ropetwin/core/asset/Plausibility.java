package org.ropetwin.core.asset;

import static org.ropetwin.core.asset.Warnings.show;
import static org.ropetwin.core.asset.Warnings.span;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.rope.Catalogue;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;

/**
 * Finds figures that can be read but that no rope could have, such as a slipped unit. They are warnings and not errors,
 * since a stored definition must still load. Each starts with its key's path and a colon. The bounds leave room for
 * every real rope, so silence does not show that a definition is right.
 */
public final class Plausibility {
    private static final double REFERENCE_CYCLES = 2e6;

    private final Asset asset;
    private final Fields top;
    private final Warnings warnings = new Warnings();

    private Plausibility(Asset asset) {
        this.asset = asset;
        top = new Fields("", asset.definition());
    }

    /** For everything in a definition. */
    public static List<String> of(Asset asset) {
        return new Plausibility(asset).all();
    }

    /** For one {@code rope} mapping, and the rope that was read from it. */
    public static List<String> of(Fields ropeKeys, Rope rope) {
        Warnings warnings = new Warnings();
        RopeBounds.check(ropeKeys, rope, warnings);
        return warnings.sentences();
    }

    private List<String> all() {
        List<Double> breakingLoadsN = new ArrayList<>();
        ConductorSpec conductor = asset.conductor();
        if (conductor != null) {
            warnings.check(top, "length", 2, 20e3, "m", "a span");
            if (ConductorBounds.conductor(top.section("conductor"), conductor, warnings)) {
                breakingLoadsN.add(conductor.breakingLoadN());
            }
        }
        for (Segment segment : asset.segments()) {
            Fields keys = top.has("segments") ? top.sections("segments").get(segment.index()) : top;
            Rope rope = segment.rope();
            if (rope != null && RopeBounds.check(keys.section("rope"), rope, warnings)) {
                breakingLoadsN.add(rope.breakingLoadN());
                segment(keys, segment, rope);
            }
        }
        // Forces can be judged only against breaking loads that are themselves possible.
        if (breakingLoadsN.size() == asset.segments().size()) {
            forces(breakingLoadsN.stream().min(Double::compare).orElseThrow());
        }
        return warnings.sentences();
    }

    private void segment(Fields keys, Segment segment, Rope rope) {
        // One segment of several may be a single link, or the length inside a socket.
        double shortest = (asset.segments().size() > 1 ? 3 : 11) * rope.diameterM();
        double longest = asset.kind() == Asset.Kind.STAY_CABLE ? 5e3 : 20e3;
        boolean length = warnings.check(
                keys, "length", shortest, longest, "m", "a " + Fields.word(asset.kind()) + " of this diameter");
        FatigueSpec fatigue = segment.fatigue();
        if (fatigue != null) {
            fatigue(keys.section("fatigue"), rope);
            ownCurve(keys.section("fatigue"), fatigue.rule(), rope);
            grossArea(keys.section("rope"), fatigue.rule().curve(), rope);
        }
        asset.sections().keySet().forEach(section -> section.checkAgainstRope(asset, segment, rope, length, warnings));
    }

    private void fatigue(Fields keys, Rope rope) {
        warnings.check(
                keys,
                "ignore-below",
                0,
                0.2 * rope.breakingLoadN(),
                "kN",
                "cycles that could be harmless to this rope");
        warnings.check(keys, "prior-damage", 0, 10, "ratio", "the Miner sum of a rope that still stands");
        warnings.check(keys, "stress-factor", 1, 10, "ratio", "a factor on stress");
        warnings.check(keys, "corrosion-allowance", 0, 0.5 * rope.diameterM(), "mm", "chain of this diameter");
    }

    /** By the load range that lasts two million cycles, which shows a slip in the range, the cycles or the basis alike. */
    private void ownCurve(Fields keys, MinerRule rule, Rope rope) {
        Range share = rope.construction().isFibre()
                ? new Range(0.04, 0.7)
                : rope.construction().isChain() ? new Range(0.007, 0.25) : new Range(0.015, 0.4);
        Range loadN = share.times(rope.breakingLoadN());
        boolean strong = rule.cyclesToFailure(loadN.most()) > REFERENCE_CYCLES;
        if (keys.node().path("curve").isObject()
                && (strong || rule.cyclesToFailure(loadN.least()) < REFERENCE_CYCLES)) {
            warnings.add(
                    keys,
                    "curve",
                    "by this curve, the load range that lasts two million cycles is "
                            + (strong ? "over " + show(share.most(), "%") : "under " + show(share.least(), "%"))
                            + " of the breaking load, where "
                            + Fields.word(rope.construction()) + " lies within " + span(share, "%")
                            + ". Check its range, cycles and basis.");
        }
    }

    /** A sheath's diameter is harmless beside a metal area, until a curve takes its stress from the diameter. */
    private void grossArea(Fields keys, SnCurve curve, Rope rope) {
        double fill = rope.metalAreaM2() / rope.circleM2();
        if (curve.basis() == SnCurve.Basis.GROSS_AREA
                && fill < Catalogue.of(rope).fill().least()) {
            warnings.add(
                    keys,
                    "diameter",
                    "the metal fills only " + show(fill, "%") + " of it, and " + curve.id()
                            + " takes its stress from the diameter. Give the diameter of the steel, without sheath or pipe.");
        }
    }

    private void forces(double breakingLoadN) {
        asset.sections().keySet().forEach(section -> section.checkAgainstBreakingLoad(asset, breakingLoadN, warnings));
        for (String name : asset.channels().keySet()) {
            Fields channel = top.section("channels").section(name);
            warnings.check(channel, "tension-at-zero", -breakingLoadN, breakingLoadN, "kN", "this breaking load");
            warnings.check(channel, "expansion", -3e-4, 3e-4, "/K", "any solid");
        }
    }
}
