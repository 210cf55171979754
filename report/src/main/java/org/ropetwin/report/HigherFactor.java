package org.ropetwin.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.LikeDamage;
import org.ropetwin.core.view.TwinView;

/** Lines whose figures have DNV's least damage factor by default, while the higher one may apply. */
final class HigherFactor {

    private final List<LikeDamage.Line> lines;
    private final List<String> like;

    HigherFactor(ReportedRopes ropes) {
        lines = ropes.inService().stream()
                .flatMap(rope -> Stream.ofNullable(
                                LikeDamage.sumOf(rope.end.segments().stream().map(TwinView.SegmentView::fatigue)))
                        .map(damage -> new LikeDamage.Line(rope.id, rope.neighbours(), damage)))
                .toList();
        like = LikeDamage.among(lines);
    }

    Optional<String> note() {
        return LikeDamage.note(lines);
    }

    boolean mayApply(AssetPeriod rope) {
        return like.contains(rope.id);
    }

    private Stream<TwinView.SegmentView> segments(AssetPeriod rope) {
        return rope.end.segments().stream()
                .filter(segment -> mayApply(rope) && segment.fatigue().dnvLeastFactor());
    }

    boolean passesLimit(AssetPeriod rope) {
        return segments(rope)
                .flatMap(segment -> Stream.ofNullable(segment.fatigue().budget()))
                .anyMatch(budget -> LikeDamage.TIMES * budget.factored() >= budget.limit());
    }

    /** The early end of life with the higher factor, if the budget grows evenly to the early end without it. */
    OptionalLong earlyEnd(AssetPeriod rope) {
        return segments(rope)
                .flatMapToLong(segment -> {
                    Budget budget = segment.fatigue().budget();
                    TwinView.Forecast forecast = segment.forecast();
                    if (budget == null || forecast == null || forecast.earliest() == null || forecast.shortRecord()) {
                        return LongStream.empty();
                    }
                    long now = Times.parse("to", budget.to());
                    double left = budget.limit() / LikeDamage.TIMES - budget.factoredHigh();
                    double share = left <= 0 ? 0 : left / (budget.limit() - budget.factoredHigh());
                    return LongStream.of(now + (long) (share * (Times.parse("earliest", forecast.earliest()) - now)));
                })
                .min();
    }
}
