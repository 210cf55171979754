package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.strength.discard.Wear;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Working;

/** The strength that is left in each rope, and the discard criteria. */
record StrengthFigures(Evaluation evaluation) implements Figures {
    @Override
    public void assess(Assessments out) {
        for (JudgedRope rope : out.ropes()) {
            DamageHistory damage = DamageHistory.of(rope.state(), rope.life(), evaluation.scope());
            if (damage != null) {
                new DamageRules(out, rope, damage).judge();
                ImplausibleDiameters.judge(out, rope);
            }
        }
    }

    @Override
    public List<Usage> usages() {
        List<Usage> all = new ArrayList<>();
        for (JudgedRope rope : evaluation.ropes()) {
            RopeStrength strength = RopeStrength.of(rope);
            Double ratio = strength.view().ratio();
            if (ratio != null) {
                all.add(new Usage(
                        StrengthRule.RESIDUAL_STRENGTH,
                        rope.name(),
                        strength.view().positionM(),
                        DamageRules.strengthUsage(ratio, rope.limits()),
                        () -> "Strength " + Words.percent(ratio) + " of intact"));
            }
            Wear.AgainstLimit thinnest =
                    strength.damage() == null ? null : strength.damage().wear().nearestLimit();
            if (thinnest != null) {
                Double withinM = thinnest.found().positionM();
                all.add(new Usage(
                        StrengthRule.CHAIN_DIAMETER,
                        rope.name(),
                        withinM == null ? null : rope.life().segment().startM() + withinM,
                        thinnest.usage(),
                        () -> "Diameter " + Words.millimetres(thinnest.found().diameterM()) + "; the limit is "
                                + Words.millimetres(thinnest.limit().diameterM())));
            }
            strength.verdicts()
                    .forEach(verdict -> all.add(new Usage(
                            StrengthRule.DISCARD_CRITERION,
                            rope.name(),
                            verdict.positionM(),
                            verdict.usage(),
                            verdict::message)));
        }
        return all;
    }

    @Override
    public List<Unknown> unknowns() {
        return evaluation.ropes().stream()
                .map(rope -> RopeStrength.of(rope).view())
                .filter(strength -> strength.ratio() == null)
                .map(strength -> new Unknown(Cause.MODEL, strength.notes().get(0)))
                .toList();
    }

    @Override
    public List<Panel> panels() {
        return evaluation.ropes().stream()
                .flatMap(rope -> WearPanel.of(rope).stream())
                .toList();
    }

    @Override
    public List<ExtensionVerdict.Criterion> criteria(Proposal proposal) {
        return evaluation.ropes().stream()
                .flatMap(rope -> new WearOutlook(rope, proposal).criterion().stream())
                .toList();
    }

    @Override
    public Optional<String> awaits() {
        return evaluation.state().monitor(Solves.class).isWaiting()
                ? Optional.of("The beam model is being solved for earlier damage")
                : Optional.empty();
    }

    @Override
    public List<Working> workings() {
        return evaluation.ropes().stream()
                .flatMap(rope -> StrengthWorking.of(rope).stream())
                .toList();
    }
}
