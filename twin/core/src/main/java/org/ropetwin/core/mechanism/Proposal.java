package org.ropetwin.core.mechanism;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.question.Planned;

/** To keep an asset in service until a time, with some work done on the way. */
public record Proposal(long until, List<Planned> planned) {

    /** When a segment's rope would be replaced before the end, in time order. */
    public List<Long> renewals(Segment segment) {
        return of(segment)
                .filter(Planned.Renewal.class::isInstance)
                .map(Planned::time)
                .toList();
    }

    /** When the rope now in a segment would leave service. */
    public long endOfRopeIn(Segment segment) {
        return renewals(segment).stream().findFirst().orElse(until);
    }

    /** The service of each new rope in a segment. */
    public List<Period> newRopesIn(Segment segment) {
        List<Long> starts = renewals(segment);
        return IntStream.range(0, starts.size())
                .mapToObj(i -> new Period(starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) : until))
                .toList();
    }

    /** In time order. */
    public List<Planned.Check> checks(Segment segment) {
        return of(segment)
                .filter(Planned.Check.class::isInstance)
                .map(Planned.Check.class::cast)
                .toList();
    }

    private Stream<Planned> of(Segment segment) {
        return planned.stream()
                .filter(work -> work.time() < until
                        && (work.segment() == null || work.segment().equals(segment.name())))
                .sorted(Comparator.comparingLong(Planned::time));
    }
}
