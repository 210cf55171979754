package org.ropetwin.core.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.budget.BudgetView;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.forecast.ForecastFigures;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.overload.OverloadFigures;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.strength.WearFindings;
import org.ropetwin.core.strength.discard.DiscardSection;
import org.ropetwin.core.strength.discard.RuleSet;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.Fatigue;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.rope.Rope;

/** One segment as users see it: its rope, and what each mechanism says of that. */
public final class SegmentOverview {
    private SegmentOverview() {}

    static TwinView.SegmentView of(JudgedRope judged) {
        Life life = judged.life();
        RopeStrength strength = RopeStrength.of(judged);
        Segment segment = life.segment();
        Rope rope = life.rope();
        List<String> assumptions = new ArrayList<>(rope == null ? List.of() : rope.assumptions());
        assumptions.addAll(life.fatigue() == null ? List.of() : life.fatigue().assumptions());
        DiscardSection.of(judged.evaluation().asset(), segment).stream()
                .map(RuleSet::note)
                .forEach(assumptions::add);
        List<TwinView.Site> sites = (strength.damage() == null
                        ? List.<DamageSite>of()
                        : strength.damage().sites())
                .stream()
                        .map(site -> new TwinView.Site(
                                site.positionM() == null ? null : segment.startM() + site.positionM(),
                                site.broken() + site.elementLoss().size(),
                                site.elementLoss(),
                                site.areaLoss()))
                        .toList();
        return new TwinView.SegmentView(
                segment.name(),
                segment.startM(),
                segment.lengthM(),
                segment.channel(),
                Times.bound(life.period().from()),
                rope == null
                        ? null
                        : new TwinView.RopeView(
                                Fields.word(rope.construction()),
                                rope.diameterM(),
                                rope.breakingLoadN(),
                                rope.metalAreaM2(),
                                rope.wires(),
                                Math.min(rope.recoveryLengthM(), segment.lengthM()),
                                rope.stiffnessN()),
                BudgetView.fatigue(judged),
                strength.view(),
                judged.evaluation().figures(ForecastFigures.class).of(judged),
                sites,
                WearFindings.of(life, strength.damage()),
                strength.verdicts(),
                judged.former().stream().map(SegmentOverview::former).toList(),
                BudgetView.timeline(judged),
                assumptions);
    }

    private static TwinView.FormerRope former(JudgedRope rope) {
        Life life = rope.life();
        Scope scope = rope.evaluation().scope().withNothingSupposed();
        Period part = life.period().within(scope.period());
        Fatigue whole = MinerSum.of(rope);
        Fatigue inPeriod = part.isEmpty() ? null : new MinerSum(rope.state(), life, scope).view();
        boolean measured = inPeriod != null && inPeriod.measuredDamage() != null;
        return new TwinView.FormerRope(
                Times.bound(life.period().from()),
                Times.text(life.period().to()),
                whole.cycles(),
                whole.damage(),
                RopeStrength.of(rope).view().broken(),
                measured ? inPeriod : null,
                measured
                        ? OverloadFigures.load(
                                rope.state(),
                                scope,
                                Objects.requireNonNull(life.segment().channel()),
                                part,
                                null)
                        : null);
    }
}
