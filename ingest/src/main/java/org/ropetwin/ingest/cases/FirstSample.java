package org.ropetwin.ingest.cases;

import java.util.LongSummaryStatistics;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Timeline;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;

/** Where prior service ends, unless its author says. */
final class FirstSample {
    private FirstSample() {}

    /** Of one segment, or of all, which must then agree to a day. */
    static String of(TwinView twin, @Nullable String segment) {
        if (segment != null) {
            Fields.oneOf(
                    "segment",
                    segment,
                    twin.segments().stream().map(TwinView.SegmentView::name).toList());
        }
        LongSummaryStatistics firsts = twin.segments().stream()
                .filter(each -> segment == null || each.name().equalsIgnoreCase(segment))
                .mapToLong(each -> of(twin, each))
                .summaryStatistics();
        if (firsts.getCount() == 0 || firsts.getMax() - firsts.getMin() > Times.DAY) {
            throw new BadInputException(
                    "until: the segments were first measured on different days. Name a segment, or give until or years");
        }
        return Times.text(firsts.getMax());
    }

    /** The timeline leaves out excluded samples, as the budget does, but is only of the rope now in place. */
    private static long of(TwinView twin, TwinView.SegmentView segment) {
        Timeline timeline = segment.timeline();
        Stream<Long> times = timeline != null && segment.formerRopes().isEmpty()
                ? timeline.marks().stream()
                        .filter(mark -> mark.kind() == Timeline.Mark.Kind.FIRST_SAMPLE)
                        .map(mark -> Times.ofSeconds(mark.time()))
                : twin.channels().stream()
                        .filter(channel -> channel.name().equals(segment.channel()))
                        .flatMap(channel -> Stream.ofNullable(channel.first()))
                        .map(first -> Times.parse("first", first));
        return times.findFirst()
                .orElseThrow(() -> new BadInputException("until: " + segment.name()
                        + " has no samples, so the end of its prior service is not known. Give until or years"));
    }
}
