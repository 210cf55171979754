package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.strength.discard.DiscardSection;
import org.ropetwin.core.strength.discard.RuleSet;
import org.ropetwin.core.strength.discard.RuleSet.Measure;
import org.ropetwin.core.strength.discard.Wear;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.ExtensionVerdict.Criterion;

/** What the wear and corrosion that were found on a rope mean for longer service. A chain's diameter has its own criterion. */
record WearOutlook(JudgedRope rope, Proposal proposal) {
    private static final String NAME = "wear";

    /** That of the worst finding. Empty if none was made. */
    Optional<Criterion> criterion() {
        DamageState damage = RopeStrength.of(rope).damage();
        if (damage == null) {
            return Optional.empty();
        }
        List<Criterion> all = new ArrayList<>();
        damage.wear().unassessed().stream().findFirst().ifPresent(worst -> all.add(unforetold(worst.what())));
        if (rope.life().hasWires()) {
            for (Observation seen : damage.damage().observations()) {
                for (Finding finding : seen.findings()) {
                    all.addAll(of(seen.time(), finding, damage.damage().rope().diameterM()));
                }
            }
        }
        if (!all.isEmpty() && end() < rope.scope().moment() + Times.DAY) {
            return Optional.of(
                    without(Answer.YES, "Wear was found on " + rope.name() + ", but it is replaced at once"));
        }
        return all.stream()
                .max(Comparator.comparing(Criterion::answer)
                        .thenComparingDouble(each -> each.margin() == null ? 0 : -each.margin()));
    }

    private long end() {
        return proposal.endOfRopeIn(rope.life().segment());
    }

    private List<Criterion> of(long time, Finding finding, double nominalM) {
        List<Criterion> all = new ArrayList<>();
        Double diameterM = finding.diameterM();
        if (diameterM != null) {
            for (RuleSet.Criterion limit : limits(Measure.DIAMETER_LOSS)) {
                double loss = (limit.referenceDiameterM() - diameterM) / nominalM;
                if (Math.max(loss, 1 - diameterM / nominalM) > Wear.SCATTER + 1e-9 && loss > 0) {
                    all.add(carriedOn(time, loss, limit, Words.percent(loss) + " of the diameter lost"));
                }
            }
        }
        if (finding.areaLoss() > 0) {
            String what = Words.percent(finding.areaLoss()) + " of the metal lost";
            List<RuleSet.Criterion> limits = limits(Measure.AREA_LOSS);
            limits.forEach(limit -> all.add(carriedOn(time, finding.areaLoss(), limit, what)));
            if (limits.isEmpty()) {
                all.add(unforetold(what));
            }
        }
        // A grade is no quantity, so it has no rate even where a rule passes it.
        if (finding.corrosion() > 0) {
            all.add(unforetold("corrosion"));
        }
        return all;
    }

    private List<RuleSet.Criterion> limits(Measure measure) {
        return DiscardSection.of(rope.evaluation().asset(), rope.life().segment()).stream()
                .flatMap(set -> set.criteria().stream())
                .filter(limit -> limit.measure() == measure)
                .toList();
    }

    /** At the mean rate from the installation to the finding. */
    private Criterion carriedOn(long time, double loss, RuleSet.Criterion limit, String what) {
        long installed = rope.life().installed();
        if (installed == Times.DAWN || time <= installed) {
            return without(
                    Answer.UNKNOWN,
                    found(what) + "Its rate is not known: that takes installed in the asset, and a finding after it");
        }
        double byEnd = loss * Math.max(1, (double) (end() - installed) / (time - installed));
        double margin = 1 - byEnd / limit.limit();
        String opening = found(what) + "At its mean rate since installation, the loss ";
        String named = "the limit of " + Words.percent(limit.limit());
        if (margin > 0) {
            String message = opening + "would be " + Words.percent(byEnd) + ", under " + named;
            return new Criterion(NAME, rope.name(), Answer.YES, margin, null, message);
        }
        long reached = installed + Math.round((time - installed) * limit.limit() / loss);
        String message = opening + "reaches " + named + " on " + Times.date(reached);
        return new Criterion(NAME, rope.name(), Answer.NO, margin, Times.text(reached), message);
    }

    private Criterion unforetold(String what) {
        return without(
                Answer.UNKNOWN,
                found(what) + "No model here foretells how that goes on: have it assessed, or plan a replacement");
    }

    private String found(String what) {
        return "Found on " + rope.name() + ": " + what + ". ";
    }

    private Criterion without(Answer answer, String message) {
        return new Criterion(NAME, rope.name(), answer, null, null, message);
    }
}
