package org.ropetwin.core.twin;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;

/**
 * What the rules made of a twin's figures.
 *
 * @param alerts those to show, most serious first
 * @param bearing those that bear on the status at the moment looked at
 * @param recounting the past is still being counted or gone through
 * @param settled nothing is under way that could raise or end an alert
 */
record Judgement(
        List<Condition> conditions, List<Alert> alerts, List<Alert> bearing, boolean recounting, boolean settled) {
    /** Of the verdicts that hold and the alerts that bear on the rope. */
    Severity worst() {
        return Stream.concat(
                        conditions.stream()
                                .map(Condition::holding)
                                .filter(Objects::nonNull)
                                .map(Condition.Holding::severity),
                        bearing.stream().map(Alert::severity))
                .max(Comparator.naturalOrder())
                .orElse(Severity.INFO);
    }
}
