package org.ropetwin.core.corrosion;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.view.Severity;
import org.ropetwin.mechanics.chain.ChainLoss;

/**
 * The least diameter of a chain in one zone: that of the class rule or of the owner, or the one at which the limit on strength
 * discards it, whichever comes first.
 *
 * @param ruleM by the class rule or the owner
 * @param stated the asset gives what that rests on. If not, the design's allowance is unknown, and only the strength can discard
 * @param strengthM where the strength is at its discard limit, and the corrosion allowance is used up
 * @param surveyM at which a wider survey is called for
 */
public record DiameterLimit(
        double nominalM,
        double allowanceM,
        double ruleM,
        String ruleSource,
        boolean stated,
        double strengthDiscard,
        double strengthM,
        double surveyM) {

    /** A limit is met when it is reached, whatever the rounding. */
    private static final double ROUNDING = 1e-9;

    /** A place in no zone and with no position may be anywhere, so the strictest of the segment's limits holds for it. */
    public static DiameterLimit of(Asset asset, Life life, @Nullable String zone, @Nullable Double positionM) {
        ChainSettings settings = ChainSettings.of(asset);
        double nominalM = Objects.requireNonNull(life.rope()).diameterM();
        double allowanceM = Objects.requireNonNull(life.fatigue()).corrosionAllowanceM();
        boolean ownLoss = settings.given().contains("discard-loss");
        double classM = tidy((1 - settings.discardLoss()) * (nominalM - allowanceM));
        List<ChainZone> zones = settings.zonesOf(life.segment());
        List<ChainZone> known = zones.stream()
                .filter(each -> (zone != null && each.isNamed(zone)) || each.holds(life.segment(), positionM))
                .toList();
        boolean anywhere = known.isEmpty() && positionM == null;
        Optional<ChainZone> own = (anywhere ? zones : known)
                .stream()
                        .filter(each ->
                                each.discardDiameterM() != null && (!anywhere || each.discardDiameterM() > classM))
                        .max(Comparator.comparingDouble(each -> Objects.requireNonNull(each.discardDiameterM())));
        double strengthDiscard = asset.limits().strengthDiscard();
        return new DiameterLimit(
                nominalM,
                allowanceM,
                own.map(ChainZone::discardDiameterM).orElse(classM),
                own.map(each -> "the discard-diameter of zone " + each.name())
                        .orElse(Words.percent(settings.discardLoss()) + " below nominal"
                                + (allowanceM > 0 ? " less the corrosion allowance" : ", with no corrosion allowance")
                                + (ownLoss
                                        ? ", by the asset's discard-loss"
                                        : ", by DNV and Lloyd's Register as OTC 23493 reports them")),
                own.isPresent() || ownLoss || life.fatigueKeys().hasNonNull("corrosion-allowance"),
                strengthDiscard,
                Math.min(tidy(nominalM - allowanceM), ChainLoss.diameterAtStrength(nominalM, strengthDiscard)),
                (1 - settings.surveyLoss()) * nominalM);
    }

    /** Whether a chain has lost metal, and all of its corrosion allowance or more. */
    public static boolean usesUp(double nominalM, double allowanceM, double diameterM) {
        return diameterM < nominalM - ROUNDING && diameterM <= nominalM - allowanceM + ROUNDING;
    }

    /** 120 mm less 8 mm is 112 mm, and not a hair under it. */
    private static double tidy(double lengthM) {
        return Math.rint(lengthM * 1e12) / 1e12;
    }

    public double diameterM() {
        return Math.max(ruleM, strengthM);
    }

    public String source() {
        return ruleM >= strengthM
                ? ruleSource
                : "where the strength is at most " + Words.percent(strengthDiscard) + " (strength-discard)"
                        + (allowanceM > 0 ? " and the corrosion allowance is used up" : "");
    }

    /** The share of the way from nominal to the limit. */
    public double usage(double diameterM) {
        return Math.max(0, nominalM - diameterM) / Math.max(ROUNDING, nominalM - diameterM());
    }

    /** A warning is for the wider survey. Null while all is well. */
    public @Nullable Severity severity(Gauging found) {
        double diameterM = found.diameterM();
        boolean tooWeak =
                usesUp(nominalM, allowanceM, diameterM) && found.strengthLeft(nominalM) <= strengthDiscard + 1e-12;
        if (tooWeak || diameterM <= ruleM + ROUNDING) {
            return tooWeak || stated ? Severity.DISCARD : Severity.CRITICAL;
        }
        return diameterM <= surveyM + ROUNDING && diameterM < nominalM ? Severity.WARNING : null;
    }

    public boolean isReachedBy(Gauging found) {
        Severity severity = severity(found);
        return severity != null && severity.above(Severity.WARNING);
    }
}
