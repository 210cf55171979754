package org.ropetwin.core.vibration;

import java.util.List;
import org.ropetwin.core.Samples;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;

/** The Miner sum that vibration adds at a stay's anchorage, by the owner's stress for each angle. It is of the screened time alone. */
public final class BendingDamage {
    public static final BendingDamage NONE = new BendingDamage(List.of());

    private final long[] ends;
    private final double[] plain;
    private final double[] factored;
    private final double seconds;

    private BendingDamage(List<VibrationDay> days) {
        ends = days.stream().mapToLong(VibrationDay::last).toArray();
        plain = new double[ends.length + 1];
        factored = new double[ends.length + 1];
        for (int i = 0; i < ends.length; i++) {
            plain[i + 1] = plain[i] + days.get(i).bending();
            factored[i + 1] = factored[i] + days.get(i).factoredBending();
        }
        seconds = days.stream().mapToDouble(VibrationDay::seconds).sum();
    }

    /** A day counts for the rope that is in place at its end. */
    public static BendingDamage of(TwinState twin, Life life, Scope scope) {
        if (life.segment().index() > 0 || ScreenSection.of(twin.asset()).stressPerRad() == null) {
            return NONE;
        }
        List<VibrationDay> days = twin.monitor(VibrationLog.class).days(scope);
        return twin.remember(
                "bending " + life.name(),
                List.of(days, scope.period().to()),
                () -> new BendingDamage(days.stream()
                        .filter(day -> life.period().holds(day.last() - 1)
                                && day.start() < scope.period().to())
                        .toList()));
    }

    /** Without factors, and with them. */
    public double[] until(long time) {
        int count = Samples.indexOf(ends, 0, ends.length, time + 1);
        return new double[] {plain[count], factored[count]};
    }

    /** That were screened. */
    public double seconds() {
        return seconds;
    }
}
