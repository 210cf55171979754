package org.ropetwin.core.mechanism;

import java.util.List;
import org.ropetwin.core.ledger.Ledger;
import org.ropetwin.core.signal.Signals;

/** All that follows from a ledger alone. It never changes, so a question can take it over from the running twin. */
public record PreparedLedger(Ledger ledger, List<Signals.Setup> signals) {
    public static PreparedLedger of(Ledger ledger, MechanismSet mechanisms) {
        return new PreparedLedger(ledger, ledger.plan().map(mechanisms::setups).orElse(List.of()));
    }
}
