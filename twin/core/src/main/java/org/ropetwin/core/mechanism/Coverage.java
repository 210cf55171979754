package org.ropetwin.core.mechanism;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.signal.Tally;

/** How much of a time had usable samples. */
public record Coverage(double coveredSeconds, double gapSeconds) {
    /**
     * An open end of the period is taken at the first or last sample, so only a stated end can show a gap beyond them.
     *
     * @param precededByData the first sample's interval began before the period
     */
    public static Coverage of(Tally tally, Scope scope, Period life, boolean precededByData) {
        Period asked = scope.period();
        long from = asked.from() == Times.DAWN ? tally.first() : Math.max(asked.from(), life.from());
        long to = asked.to() == Times.END
                ? tally.last()
                : Math.min(scope.live() ? scope.moment() : asked.to(), life.to());
        to = tally.isEmpty() && asked.to() == Times.END && scope.live() ? scope.now() : Math.max(to, tally.last());
        long span = Math.max(0, to - from);
        long covered = Math.min(span, tally.covered());
        // A period's last sample stands for the interval up to its end, too.
        long interval = covered / Math.max(1, tally.of(Tally.Kind.COUNTED) - (precededByData ? 0 : 1));
        covered = asked.to() != Times.END && tally.coarse() == 0 && span - covered <= interval + 1 ? span : covered;
        return new Coverage(Times.seconds(covered), Times.seconds(span - covered));
    }

    @Nullable
    public Double share() {
        return coveredSeconds + gapSeconds > 0 ? coveredSeconds / (coveredSeconds + gapSeconds) : null;
    }
}
