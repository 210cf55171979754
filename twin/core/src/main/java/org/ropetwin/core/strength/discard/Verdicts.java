package org.ropetwin.core.strength.discard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation.Source;
import org.ropetwin.core.strength.discard.RuleSet.Criterion;
import org.ropetwin.core.strength.discard.RuleSet.Measure;
import org.ropetwin.core.view.TwinView.Verdict;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.rope.Rope;

/** Judges a rope's damage by a set of discard criteria. */
public final class Verdicts {
    /** A limit is met when it is reached, and 3 mm of 40 is 7.5 % whatever the rounding. */
    private static final double ROUNDING = 1e-9;

    private final RuleSet set;
    private final RopeDamage damage;
    private final double startM;

    private Verdicts(RuleSet set, RopeDamage damage, double startM) {
        this.set = set;
        this.damage = damage;
        this.startM = startM;
    }

    /**
     * One verdict for each criterion.
     *
     * @param startM where the rope starts along the asset
     * @param strength null while it is not known, when a criterion on it gives no verdict
     */
    public static List<Verdict> of(RuleSet set, RopeDamage damage, double startM, @Nullable Strength strength) {
        return new Verdicts(set, damage, startM).all(strength);
    }

    private List<Verdict> all(@Nullable Strength strength) {
        List<Verdict> verdicts = new ArrayList<>();
        Map<Criterion, Profile> profiles = new LinkedHashMap<>();
        for (Criterion criterion : set.criteria()) {
            if (criterion.measure() != Measure.STRENGTH_LOSS) {
                Profile profile = profile(criterion);
                profiles.put(criterion, profile);
                verdicts.add(verdict(
                        criterion,
                        criterion.measure() == Measure.AREA_LOSS
                                ? withBreaks(profile, criterion.withinM())
                                : profile.worst(criterion.withinM())));
            } else if (strength != null) {
                verdicts.add(verdict(criterion, new Profile.Worst(strength.positionM(), 1 - strength.ratio())));
            }
        }
        if (set.combined()) {
            verdicts.add(verdict(new Criterion("combined severity", Measure.CORROSION, 0, 1), combined(profiles)));
        }
        return verdicts;
    }

    private Profile profile(Criterion criterion) {
        Rope rope = damage.rope();
        return switch (criterion.measure()) {
            case BREAKS ->
                Profile.of(
                        damage.breaks(
                                source -> source != Source.MAGNETIC,
                                finding -> true,
                                damage.counters(),
                                damage.supposed()),
                        1);
            case VALLEY_BREAKS -> Profile.of(damage.breaks(source -> true, Finding::valley, List.of(), 0), 1);
            case TERMINATION_BREAKS -> Profile.of(damage.breaks(source -> true, this::atTermination, List.of(), 0), 1);
            case MAGNETIC_BREAK_AREA ->
                Profile.of(
                        damage.breaks(source -> source == Source.MAGNETIC, finding -> true, List.of(), 0), wireShare());
            case AREA_LOSS -> Profile.of(damage.findings(), Finding::areaLoss);
            case DIAMETER_LOSS ->
                Profile.of(
                        damage.findings(),
                        finding -> (criterion.referenceDiameterM()
                                        - Objects.requireNonNullElse(
                                                finding.leastDiameterM(), criterion.referenceDiameterM()))
                                / rope.diameterM());
            case CORROSION -> Profile.of(damage.findings(), Finding::corrosion);
            case STRENGTH_LOSS -> throw new IllegalArgumentException("strength has no profile");
        };
    }

    private double wireShare() {
        return 1.0 / Math.max(1, damage.rope().wires());
    }

    private boolean atTermination(Finding finding) {
        Double positionM = finding.positionM();
        return finding.termination()
                || (positionM != null
                        && Math.min(positionM, damage.lengthM() - positionM)
                                <= damage.rope().diameterM());
    }

    private Profile.Worst withBreaks(Profile lostMetal, double windowM) {
        Profile broken = Profile.of(damage.breaks(), wireShare());
        return worst(
                List.of(lostMetal, broken),
                fromM -> lostMetal.within(fromM, fromM + windowM) + broken.within(fromM, fromM + windowM));
    }

    /** Each kind of deterioration adds its share of its own limit. The ways of counting breaks are one kind. */
    private Profile.Worst combined(Map<Criterion, Profile> profiles) {
        double nearM = Breaks.NEAR_DIAMETERS * damage.rope().diameterM();
        return worst(profiles.values(), atM -> {
            Map<Measure, Double> kinds = new EnumMap<>(Measure.class);
            profiles.forEach((criterion, profile) -> kinds.merge(
                    profile.adds() ? Measure.BREAKS : criterion.measure(),
                    rating(
                            criterion,
                            profile.adds()
                                    ? profile.around(atM, criterion.withinM())
                                    : profile.within(atM - nearM, atM + nearM)),
                    Math::max));
            return kinds.values().stream().mapToDouble(Double::doubleValue).sum();
        });
    }

    private static Profile.Worst worst(Collection<Profile> profiles, DoubleUnaryOperator valueAt) {
        Profile.Worst worst = new Profile.Worst(null, valueAt.applyAsDouble(-Double.MAX_VALUE));
        for (double positionM : profiles.stream()
                .flatMapToDouble(profile -> Arrays.stream(profile.positionsM()))
                .sorted()
                .distinct()
                .toArray()) {
            double value = valueAt.applyAsDouble(positionM);
            worst = value > worst.value() ? new Profile.Worst(positionM, value) : worst;
        }
        return worst;
    }

    private static double rating(Criterion criterion, double value) {
        List<Double> bands = criterion.bands();
        return bands.isEmpty() || value >= criterion.limit()
                ? value / criterion.limit()
                : (double) bands.stream()
                                .filter(band -> value >= band - ROUNDING)
                                .count()
                        / bands.size();
    }

    private Verdict verdict(Criterion criterion, Profile.Worst worst) {
        boolean count = criterion.measure().isCount();
        double shown = count ? 1 : 100;
        double usage = rating(criterion, worst.value());
        Double positionM = worst.positionM() == null ? null : startM + worst.positionM();
        String unit = count ? "" : " %";
        String place = worst.value() == 0
                ? ""
                : positionM == null ? ", taken as at one place" : " at " + Words.number(positionM) + " m";
        return new Verdict(
                set.name(),
                criterion.name(),
                positionM,
                worst.value() * shown,
                criterion.limit() * shown,
                count ? "breaks" : "%",
                usage,
                usage >= 1 - ROUNDING,
                set.name() + ", " + criterion.name() + ": " + Words.number(worst.value() * shown) + unit + place
                        + " (limit " + Words.number(criterion.limit() * shown) + unit + ")");
    }
}
