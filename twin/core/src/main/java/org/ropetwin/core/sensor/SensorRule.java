package org.ropetwin.core.sensor;

import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.alert.Rule;

/** The alerts that tell a faulty sensor or clock from a faulty rope. */
enum SensorRule implements Rule {
    SENSOR_DROPOUT(Manner.PASSING),
    SENSOR_RANGE(Manner.PASSING),
    FLAT_LINE(Manner.PASSING),
    MIXED_SOURCES(Manner.PASSING),
    SNAP_LOAD(Manner.PASSING),
    CONFLICTING_SAMPLES(Manner.PASSING),
    SENSOR_CLOCK(Manner.ARRIVAL),
    SENSOR_SILENT(Manner.ARRIVAL);

    private final Manner manner;

    SensorRule(Manner manner) {
        this.manner = manner;
    }

    @Override
    public Manner manner() {
        return manner;
    }

    @Override
    public boolean isAboutMonitoring() {
        return manner == Manner.ARRIVAL;
    }
}
