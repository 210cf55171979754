package org.ropetwin.core.bridge;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.view.Working;

/** Of a rope that no learned baseline judges. */
record UnlearnedFigures(Optional<ForceChange> change) implements Figures {
    @Override
    public void assess(Assessments out) {
        // With no baseline there is no limit to raise an alert.
    }

    @Override
    public List<Unknown> unknowns() {
        return change.filter(ForceChange::isLarge).map(large -> new Unknown(Cause.MEASUREMENT, large.doubt())).stream()
                .toList();
    }

    @Override
    public OptionalLong suspectSince() {
        return change.filter(ForceChange::isLarge).stream()
                .mapToLong(ForceChange::since)
                .findAny();
    }

    @Override
    public List<Working> workings() {
        return change.filter(ForceChange::isLarge).map(ForceChange::working).stream()
                .toList();
    }

    @Override
    public List<String> notes() {
        return change.filter(each -> !each.isLarge()).map(ForceChange::note).stream()
                .toList();
    }
}
