package org.ropetwin.core.mechanism;

import java.util.List;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.signal.Signals;

/** The mechanisms that a twin is made of, each after those whose figures it uses. */
public record MechanismSet(List<Mechanism> list, Presenter presenter) {
    public MechanismSet {
        list = List.copyOf(list);
    }

    public List<AssetSection<?>> sections() {
        return list.stream().flatMap(mechanism -> mechanism.sections().stream()).toList();
    }

    List<Signals.Setup> setups(Plan plan) {
        return plan.asset().channels().values().stream()
                .map(channel -> Signals.Setup.of(
                        plan,
                        channel,
                        list.stream()
                                .flatMap(mechanism -> mechanism.folds(plan, channel).stream())
                                .toList()))
                .toList();
    }
}
