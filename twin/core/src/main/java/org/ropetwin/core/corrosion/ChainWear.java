package org.ropetwin.core.corrosion;

import java.util.Optional;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.TwinState;

/** How many times faster a chain takes damage than at the diameter that its Miner sum assumes. Never below 1. Equal ones give equal factors. */
public record ChainWear() {
    public static final ChainWear NONE = new ChainWear();

    /** {@code start} is when its service is counted from. Findings after {@code moment} are left out. */
    public static ChainWear of(TwinState state, Life life, long start, long moment) {
        return NONE;
    }

    /** As it was found: a diameter holds from its date, and is interpolated before it. */
    public double found(long time) {
        return 1;
    }

    /** At the rate of loss, for a time to come. Never below {@link #found}. */
    public double expected(long time) {
        return 1;
    }

    /** For a new chain that wears as this one has, so long after it is put in. */
    public double renewed(long age) {
        return 1;
    }

    /** For the budget's reader. Empty if it has no effect. */
    public Optional<String> note() {
        return Optional.empty();
    }
}
