package org.ropetwin.core.mechanism;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.question.Question;

/** One way in which a rope, or the watch on it, can fail. It keeps no state: one object serves every twin. */
public interface Mechanism {
    /** In lower case, as its panels are named. */
    String name();

    /** Its keys in an asset file. */
    default List<AssetSection<?>> sections() {
        return List.of();
    }

    /** The alerts that it can raise. */
    default List<Rule> rules() {
        return List.of();
    }

    /** The summaries that it needs of a channel. */
    default List<Fold<?>> folds(Plan plan, Channel channel) {
        return List.of();
    }

    /** For one that must see a twin's events as they come, or has records of its own. */
    default Optional<Monitor> monitor(TwinState twin) {
        return Optional.empty();
    }

    /** For one that has several. */
    default List<Monitor> monitors(TwinState twin) {
        return monitor(twin).stream().toList();
    }

    /** It may use the figures of the mechanisms that come before it in the list. */
    Figures figures(Evaluation evaluation);

    /** Empty unless the question is one of its own. */
    default Optional<Record> answer(Question<?> question, TwinState twin, Scope scope) {
        return Optional.empty();
    }
}
