package org.ropetwin.core.floater;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Question;

/** What a structure's twin makes of its motion. */
public final class FloaterMechanism implements Mechanism {
    @Override
    public String name() {
        return "floater";
    }

    @Override
    public List<Rule> rules() {
        return List.of(FloaterRule.values());
    }

    @Override
    public List<Monitor> monitors(TwinState twin) {
        FloaterTrack track = new FloaterTrack(twin);
        return List.of(track, new TensionFeed(twin, track), new PositionDoubts(twin));
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new FloaterFigures(evaluation);
    }

    @Override
    public Optional<Record> answer(Question<?> question, TwinState twin, Scope scope) {
        return question instanceof Question.LostLines asked
                ? Optional.of(new LossCases(twin, scope).answer(asked))
                : Optional.empty();
    }
}
