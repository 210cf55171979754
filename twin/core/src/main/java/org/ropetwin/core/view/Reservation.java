package org.ropetwin.core.view;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;

/** Why a rope is not OK although the twin lacks nothing and no limit is passed: nobody would sign for it as it stands. */
public enum Reservation {
    INSPECTION_OVERDUE,
    /** It is likely to come soon. */
    END_OF_LIFE,
    /** The life budget is over its limit with a factor that may apply. */
    DAMAGE_FACTOR,
    /** It is over the default target, which raises no alert. */
    FAILURE_PROBABILITY;

    public TwinView.Governing because(@Nullable String segment, String why) {
        return new TwinView.Governing(Fields.word(this), segment, null, null, why);
    }

    public boolean governs(Status status, TwinView.Governing governing) {
        return status == Status.UNKNOWN && governing.criterion().equals(Fields.word(this));
    }

    /** If so, all the rope's unknowns are reservations. */
    public static boolean anyGoverns(Status status, TwinView.Governing governing) {
        return Stream.of(values()).anyMatch(each -> each.governs(status, governing));
    }
}
