package org.ropetwin.core.alert;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;

/**
 * Takes over the alerts of data formats 1 and 2, which did not keep the excursions that they stood for. What they had dealt
 * with is not raised again; what the rules now find beyond that is.
 */
final class EarlierAlerts {
    private static final String INDEX = Key.EARLIER_ALERT_INDEX.prefix;

    /** In a key, until the rules show which rope the alert was about. */
    static final long SOME_ROPE = Times.END;

    /** Those formats took an alert's time from a ten-minute mean, and raised it soon after its data came. */
    private static final long SLACK = 10 * Times.MINUTE;

    record Watch(Condition.Key key, int open, @Nullable Severity severity, double magnitude, boolean standing) {}

    record Index(int raised, List<Watch> watches) {}

    private EarlierAlerts() {}

    static Optional<Index> index(Store store) {
        return Stored.get(store, INDEX, Index.class);
    }

    /** Each worsening overwrote the time, so the first cause is in the first revisions. */
    static LongSummaryStatistics occurrences(List<AlertRecords.Revision> revisions) {
        return revisions.stream()
                .mapToLong(revision -> Times.parse("occurred", revision.alert().occurred()))
                .summaryStatistics();
    }

    static OpenAlert open(int number, Alert alert, AlertRecords records, long asOf) {
        List<AlertRecords.Revision> revisions = records.revisions(number, asOf);
        LongSummaryStatistics occurred = occurrences(revisions);
        long recurrences = alert.audit().stream()
                .filter(step -> step.action() == Alert.Action.RECURRED)
                .count();
        boolean acknowledged = alert.state() == Alert.State.ACKNOWLEDGED;
        long until = acknowledged || recurrences > 0
                ? Math.max(
                        occurred.getMax(), revisions.get(revisions.size() - 1).time())
                : occurred.getMax();
        return new OpenAlert(
                alert,
                new Tracking(
                        number,
                        new Condition.Key(alert.rule(), alert.subject(), SOME_ROPE),
                        Spans.of(List.of(new Period(acknowledged ? Times.DAWN : occurred.getMin() - SLACK, until + 1))),
                        1 + (int) recurrences,
                        0,
                        0,
                        0,
                        revisions.stream().anyMatch(revision -> revision.alert().announce()),
                        true,
                        false,
                        0));
    }

    /** The condition for the rope that was in place when the alert occurred. */
    static Optional<Condition> conditionOf(Alert alert, List<Condition> conditions) {
        long occurred = Times.parse("occurred", alert.occurred());
        return conditions.stream()
                .filter(each -> each.key().rule().equals(alert.rule())
                        && each.key().subject().equals(alert.subject())
                        && each.key().since() <= occurred)
                .max(Comparator.comparingLong(each -> each.key().since()));
    }

    static Condition.Key keyOf(Alert alert, List<Condition> conditions) {
        return conditionOf(alert, conditions)
                .map(Condition::key)
                .orElse(new Condition.Key(alert.rule(), alert.subject()));
    }

    /** Turns each closed alert into an acceptance, and gives it back the time of its first cause. */
    static void acceptClosed(
            Index index, AlertRecords records, Acceptances accepted, List<Condition> conditions, long now) {
        Map<Condition.Key, Long> nextRaised = new HashMap<>();
        for (int number = index.raised(); number > 0; number--) {
            Alert alert = records.find(number).orElse(null);
            if (alert == null) {
                continue;
            }
            Condition.Key key = keyOf(alert, conditions);
            Long followed = nextRaised.put(key, Times.parse("raised", alert.raised()));
            if (alert.state() != Alert.State.CLOSED) {
                continue;
            }
            List<AlertRecords.Revision> revisions = records.revisions(number, now);
            AlertDraft mended = new AlertDraft(alert);
            mended.occurred = Times.text(occurrences(revisions).getMin());
            mended.lastOccurred = Times.text(occurrences(revisions).getMax());
            records.put(number, mended.amended(alert.audit()));

            Optional<Watch> watch = index.watches().stream()
                    .filter(each -> each.key().equals(key) && each.severity() != null)
                    .findFirst();
            Condition.Manner manner =
                    conditionOf(alert, conditions).map(Condition::manner).orElse(Condition.Manner.PASSING);
            boolean lasting = manner == Condition.Manner.LASTING || manner == Condition.Manner.ARRIVAL;
            // Only the last alert of a key left its magnitude behind, and only one whose cause held can get worse.
            double magnitude = watch.filter(each -> followed == null && (lasting || each.standing()))
                    .map(Watch::magnitude)
                    .orElse(Double.MAX_VALUE);
            long closed = revisions.stream()
                    .filter(revision -> revision.alert().state() == Alert.State.CLOSED)
                    .mapToLong(AlertRecords.Revision::time)
                    .min()
                    .orElse(now);
            List<Period> spans = lasting
                    ? List.of(Period.ALL)
                    : revisions.stream()
                            .map(revision ->
                                    Times.parse("occurred", revision.alert().occurred()))
                            .map(time -> new Period(time - SLACK, time + 1))
                            .toList();
            Period arrivals = new Period(Times.parse("raised", alert.raised()), closed);
            accepted.add(new Acceptances.Accepted(
                    number,
                    key,
                    new Level(alert.severity(), magnitude),
                    Spans.of(spans),
                    lasting || manner == Condition.Manner.DROP ? Spans.NONE : Spans.of(List.of(arrivals)),
                    closed,
                    false,
                    false,
                    !lasting ? Times.END : followed != null ? followed : watch.isPresent() ? Times.END : now));
        }
    }
}
