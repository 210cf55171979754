package org.ropetwin.core.bridge;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.bridge.BridgeResult.DeckShift;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.view.BridgeView;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

/** A bridge's stays side by side, and the changes of its whole deck. */
public record BridgeFigures(Evaluation evaluation) implements Figures {
    private static final long LOOK_AGAIN = 250_000;

    private BaselineKeeper keeper() {
        return evaluation.state().monitor(BaselineKeeper.class);
    }

    private BridgeResult result() {
        return keeper().result(evaluation.scope());
    }

    private boolean isPending() {
        return keeper().isBehind() && !keeper().answersAfresh(evaluation.scope());
    }

    private static Condition.Detail describe(DeckShift shift) {
        return Condition.Detail.of(shift.message())
                .with("cause", "deck")
                .with("changeShare", shift.usual())
                .with("stayShares", new Value.ByName(shift.stays()));
    }

    @Override
    public void assess(Assessments out) {
        List<DeckShift> deck = result().deck();
        if (result().stays().isEmpty()) {
            return;
        }
        DeckShift holding = deck.stream()
                .filter(shift -> shift.period().to() == Times.END)
                .reduce((earlier, later) -> later)
                .orElse(null);
        out.add(
                BridgeRule.DECK_SHIFT,
                "deck",
                holding == null ? null : Severity.WARNING,
                () -> describe(Objects.requireNonNull(holding)),
                () -> new Condition.Course(
                        evaluation
                                .state()
                                .remember(
                                        "deck shifts",
                                        deck,
                                        () -> deck.stream().map(this::excursion).toList()),
                        true));
    }

    private Excursion excursion(DeckShift shift) {
        long from = shift.period().from();
        return Excursion.at(
                new Period(from, from + Times.DAY),
                new Excursion.Moment(shift.found() - 1, evaluation.scope().now()),
                shift.period().to() == Times.END ? Excursion.Phase.ACTIVE : Excursion.Phase.OVER,
                new Level(Severity.WARNING, 0),
                () -> describe(shift));
    }

    @Override
    public long holdsFor() {
        return keeper().isBehind() ? LOOK_AGAIN : Times.END;
    }

    @Override
    public List<String> notes() {
        return keeper().hasStays()
                        && evaluation.state().plan().stayWork().references().isEmpty()
                ? List.of(
                        "Its stays are not judged against each other. Accept a reference period in which the bridge was sound.")
                : List.of();
    }

    /** Null until a reference period has been accepted and the stays judged. */
    public @Nullable BridgeView view() {
        return result().stays().isEmpty() ? null : new BridgePanel(result()).view(isPending());
    }

    @Override
    public List<Panel> panels() {
        return result().stays().isEmpty()
                ? List.of()
                : List.of(new BridgePanel(result()).panel(keeper().knowsNeighbours()));
    }
}
