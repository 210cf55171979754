package org.ropetwin.dashboard.history;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Summary;

/**
 * A twin's figures as it published them. A later correction does not change them. One that is not known is left out.
 *
 * @param time when they were published, which is not the time of the samples behind them
 */
public record PublishedFigures(
        String time,
        String status,
        long samples,
        @Nullable Double tensionN,
        @Nullable Double damage,
        @Nullable Double factoredDamage,
        String strengthState,
        @Nullable Double strengthRatio,
        @Nullable Double residualN,
        @Nullable Double coverage) {

    static PublishedFigures of(Summary summary) {
        return new PublishedFigures(
                Times.text(Times.parse("updated", summary.updated())),
                summary.status().word(),
                summary.samples(),
                finite(summary.tensionN()),
                finite(summary.damage()),
                finite(summary.factoredDamage()),
                summary.strengthState().word(),
                finite(summary.strengthRatio()),
                finite(summary.residualN()),
                finite(summary.coverage()));
    }

    long micros() {
        return Times.parse("time", time);
    }

    boolean sameCondition(PublishedFigures other) {
        return status.equals(other.status)
                && strengthState.equals(other.strengthState)
                && Objects.equals(strengthRatio, other.strengthRatio)
                && Objects.equals(residualN, other.residualN);
    }

    private static @Nullable Double finite(@Nullable Double value) {
        return value != null && Double.isFinite(value) ? value : null;
    }
}
