package org.ropetwin.core.twin;

import java.util.List;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.view.Alert;

/**
 * What the rules made of a twin's figures.
 *
 * @param alerts those to show, most serious first
 * @param bearing those that bear on the status at the moment looked at
 * @param recounting the past is still being counted or gone through
 * @param settled nothing is under way that could raise or end an alert
 */
record Judgement(
        List<Condition> conditions, List<Alert> alerts, List<Alert> bearing, boolean recounting, boolean settled) {}
