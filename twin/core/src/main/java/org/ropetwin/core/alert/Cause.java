package org.ropetwin.core.alert;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;

/**
 * The excursions that one alert stands for, in time order.
 *
 * @param accepted the level at which people had closed the first of them, if they had
 */
public record Cause(List<Excursion> excursions, @Nullable Level accepted) {

    boolean isEmpty() {
        return excursions.isEmpty();
    }

    Excursion last() {
        return excursions.get(excursions.size() - 1);
    }

    Excursion worst() {
        Excursion worst = excursions.get(0);
        for (Excursion each : excursions) {
            int order = each.level().severity().compareTo(worst.level().severity());
            worst = order > 0 || (order == 0 && each.size() > worst.size()) ? each : worst;
        }
        return worst;
    }

    Level level() {
        return excursions.stream().map(Excursion::level).reduce(Level::max).orElseThrow();
    }

    Excursion.Moment onset() {
        return excursions.get(0).onset().apply(accepted);
    }

    boolean active() {
        return excursions.stream().anyMatch(Excursion::active);
    }

    boolean ofFormerRope() {
        return excursions.stream().allMatch(each -> each.phase() == Excursion.Phase.FORMER_ROPE);
    }

    Spans spans() {
        return Spans.of(excursions.stream().map(Excursion::span).toList());
    }

    long samples() {
        return excursions.stream().mapToLong(Excursion::samples).sum();
    }

    /** Grows with what the evidence shows. A count of samples moves it only by doubling. */
    double size() {
        return samples() > 0 ? Long.highestOneBit(samples()) : worst().size();
    }

    /** Whether an alert says of it all that there is to say. */
    boolean isAsIn(Alert alert) {
        return Times.text(last().latest().time()).equals(alert.lastOccurred())
                && detail().message().equals(alert.message());
    }

    Condition.Detail detail() {
        Condition.Detail worst = worst().detail().get();
        if (samples() > 0) {
            worst = worst.with("samples", samples())
                    .with("last", Times.text(last().latest().time()));
        }
        return excursions.size() == 1
                ? worst
                : new Condition.Detail(worst.message() + " (" + excursions.size() + " times in all)", worst.evidence())
                        .with("excursions", excursions.size());
    }
}
