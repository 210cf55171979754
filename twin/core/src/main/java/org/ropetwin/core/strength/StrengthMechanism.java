package org.ropetwin.core.strength;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.strength.discard.DiscardSection;
import org.ropetwin.core.view.Answers;
import org.ropetwin.mechanics.rope.Rope;

/** Observed damage: the strength that it leaves, and the criteria for discard. */
public final class StrengthMechanism implements Mechanism {
    @Override
    public String name() {
        return "strength";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(DiscardSection.KEY);
    }

    @Override
    public List<Rule> rules() {
        return List.of(StrengthRule.values());
    }

    @Override
    public Optional<Monitor> monitor(TwinState twin) {
        return Optional.of(new Solves(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new StrengthFigures(evaluation);
    }

    @Override
    public Optional<Record> answer(Question<?> question, TwinState twin, Scope scope) {
        if (!(question instanceof Question.Section asked)) {
            return Optional.empty();
        }
        Life life = twin.lifeAsked(asked.segment(), Segment::hasWires, scope);
        RopeStrength strength = RopeStrength.of(twin, life, scope);
        Rope rope = life.rope();
        return Optional.of(new Answers.Section(
                life.segment().name(),
                strength.view().state(),
                rope != null
                        ? rope.diameterM()
                        : Objects.requireNonNull(twin.asset().conductor()).diameterM(),
                rope == null ? List.of() : rope.elements(),
                strength.result()));
    }
}
