package org.ropetwin.core.strength.discard;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.ropetwin.core.Times;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Observation;

/**
 * What one break counter heard on one rope.
 *
 * @param rises in time order
 * @param listeningAt the times of those damage reports that it had a reading shortly before
 */
public record Counter(List<Rise> rises, Set<Long> listeningAt) {
    /** A counter with a reading no older than this is taken to be listening. */
    public static final long LISTENS_FOR = Times.DAY;

    /** A report this near to a rise gives the place of a break that the counter heard. */
    public static final long SAME_BREAK = 10 * Times.MINUTE;

    /**
     * Breaks that happened between two readings.
     *
     * @param after the reading before; {@link Times#DAWN} for the total that the counter began with
     */
    public record Rise(long after, long time, long recorded, int breaks) {}

    public Counter until(long time) {
        return new Counter(rises.stream().takeWhile(rise -> rise.time() <= time).toList(), listeningAt);
    }

    /** For each rise, the positions that reports made at its time give to its breaks. */
    List<List<Double>> positions(List<Observation> observations) {
        NavigableMap<Long, Deque<Double>> reported = new TreeMap<>();
        for (Observation report : observations) {
            for (Finding finding : report.isReport() ? report.findings() : List.<Finding>of()) {
                if (finding.positionM() != null) {
                    reported.computeIfAbsent(report.time(), time -> new ArrayDeque<>())
                            .addAll(Collections.nCopies(finding.broken(), finding.positionM()));
                }
            }
        }
        List<List<Double>> all = new ArrayList<>();
        for (Rise rise : rises) {
            List<Double> positions = new ArrayList<>();
            for (Deque<Double> near : reported.subMap(rise.time() - SAME_BREAK, true, rise.time() + SAME_BREAK, true)
                    .values()) {
                while (!near.isEmpty() && positions.size() < rise.breaks() && rise.after() != Times.DAWN) {
                    positions.add(near.removeFirst());
                }
            }
            all.add(positions);
        }
        return all;
    }
}
