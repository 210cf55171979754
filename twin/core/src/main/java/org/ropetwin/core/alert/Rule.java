package org.ropetwin.core.alert;

import java.util.Locale;

/** One kind of alert. Each mechanism has an enum of its own, whose constants give the names that users see. */
public interface Rule {
    String name();

    Condition.Manner manner();

    /** It says that the twin is blind, not that the rope is in trouble. While it is, the status is unknown. */
    default boolean isAboutMonitoring() {
        return false;
    }

    default String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
