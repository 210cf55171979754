package org.ropetwin.core.fatigue;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Question;

/** Rainflow counting, and the Miner sum on each rope's S-N curve. */
public final class FatigueMechanism implements Mechanism {
    @Override
    public String name() {
        return "fatigue";
    }

    @Override
    public Optional<Monitor> monitor(TwinState twin) {
        return Optional.of(new DailySums(twin));
    }

    @Override
    public List<Fold<?>> folds(Plan plan, Channel channel) {
        return List.of(new CycleFold(plan, channel));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        // The life budget judges the sums.
        return out -> {};
    }

    @Override
    public Optional<Record> answer(Question<?> question, TwinState twin, Scope scope) {
        FatigueAnswers answers = new FatigueAnswers(twin, scope);
        if (question instanceof Question.Cycles asked) {
            return Optional.of(answers.cycles(asked));
        } else if (question instanceof Question.Trend asked) {
            return Optional.of(answers.trend(asked));
        }
        return question instanceof Question.Residue asked ? Optional.of(answers.residue(asked)) : Optional.empty();
    }
}
