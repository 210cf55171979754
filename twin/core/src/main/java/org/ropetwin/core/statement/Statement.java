package org.ropetwin.core.statement;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.mooring.Pose;

/**
 * What a person or a program tells a twin, read as far as it can be without the asset. Times that were left out are filled in.
 * The ledger keeps the words as they were written, and {@link StatementReader} reads them.
 */
public sealed interface Statement {
    record Definition(JsonNode asset) implements Statement {}

    record Damage(long time, ReportedFinding finding) implements Statement {}

    /** From a monitoring system or its log. A break that several entries hold counts once. */
    record WireBreaks(List<BreakEvent> events) implements Statement {
        /** So many fit one record of the log. */
        public static final int MOST = 10_000;

        public static final int LARGEST_BYTES = 960 << 10;
    }

    /**
     * What is on a stretch of rope at a time.
     *
     * @param startM from the start of {@code segment} if one is named, and else of the asset
     * @param endM null for the end
     * @param links how many links of chain were looked at, if not all that lie in the stretch
     */
    record Inspection(
            long time,
            Method method,
            @Nullable String segment,
            double startM,
            @Nullable Double endM,
            @Nullable Conditions conditions,
            @Nullable Integer links,
            List<ReportedFinding> findings)
            implements Statement {
        public enum Method {
            VISUAL,
            MAGNETIC,
            DIAMETER,
            /** By magnetic particles, eddy currents or ACFM. */
            CRACK_TEST,
            /** From close by, after cleaning. */
            CLOSE_VISUAL
        }

        /** Under which a crack test was made. */
        public enum Conditions {
            GOOD,
            NORMAL,
            BAD
        }
    }

    /** {@code offset} is as written, since its unit depends on the channel. {@code combine} is null where the author did not say. */
    record Calibration(
            String channel,
            Period period,
            double gain,
            @Nullable String offset,
            @Nullable Boolean combine) implements Statement {}

    /** A new sensor, with the calibration that it has from then on. */
    record SensorReplacement(Calibration calibration) implements Statement {}

    /** Of every channel, if none is named. */
    record Exclusion(@Nullable String channel, Period period) implements Statement {}

    /** {@code fatigue} has the keys of an asset's, and is read for the rope that was in place at the time. */
    record Curve(@Nullable String segment, long time, Fields fatigue) implements Statement {}

    /** {@code rope} and {@code fatigue} have the keys of an asset's, and are null where the new rope is like the old. */
    record Replacement(
            @Nullable String segment,
            long time,
            @Nullable Fields rope,
            @Nullable Fields fatigue) implements Statement {}

    /** Where the damage of unmeasured time within a period is to be estimated from. Of every segment, if none is named. {@code uncertainty} is how many times higher or lower the estimate may be, if the owner says. */
    record UnmeasuredTime(
            @Nullable String segment,
            Period period,
            Source source,
            @Nullable Neighbour neighbour,
            @Nullable Double uncertainty)
            implements Statement {
        public enum Source {
            OWN,
            NEIGHBOUR,
            DESIGN
        }

        /** {@code factor} is this rope's damage over that of a like rope under the neighbour's loads, if the owner gives it. */
        public record Neighbour(
                String asset,
                @Nullable String segment,
                @Nullable Double factor) {}
    }

    /** The loads that the design expects. Of every segment, if none is named. */
    record Design(@Nullable String segment, YearOfService year) implements Statement {}

    /** The loads before the first sample: for so many {@code years}, or else from the installation {@code until} a time. */
    record PriorService(
            @Nullable String segment,
            YearOfService year,
            @Nullable Double years,
            @Nullable Long until) implements Statement {}

    /** What one year does to a rope. */
    sealed interface YearOfService {
        /** A Miner sum without factors. {@code fatigue} names its curve, and is null for the one that the rope had then. */
        record Sum(double damage, @Nullable Fields fatigue) implements YearOfService {}

        record Cases(LoadCases cases) implements YearOfService {}
    }

    /** A line's tension at the fairlead, found with the floater at a pose. The length that gives it holds {@code from} a time on. */
    record Pretension(
            long from, double tensionN, Pose pose, @Nullable String segment) implements Statement {}

    /** The time in which a bridge is taken to have been sound. {@code leastChange} is a share of a stay's force. */
    record ReferencePeriod(Period period, double leastChange) implements Statement {}

    /** A stay's force as a jack or a survey found it. {@code uncertainty} is a share of it. */
    record LiftOff(long time, double forceN, double uncertainty, Means method) implements Statement {
        public enum Means {
            LIFT_OFF,
            VIBRATION,
            OTHER
        }
    }

    /** Strands are numbered from 1. */
    record StrandReplacement(long time, @Nullable String segment, List<String> strands) implements Statement {}

    record Retensioning(Period period) implements Statement {}

    record Retirement(long time) implements Statement {}

    /** Comes before the upload's samples. The routes for files make it, and people cannot. */
    record UploadEntry(Upload upload) implements Statement {}

    /** Takes out the readings for a period that had come by then, within {@code received}. Of every channel, if none is named. */
    record Withdrawal(@Nullable String channel, Period period, Period received, boolean withRopes)
            implements Statement {}

    record Retraction(String of) implements Statement {}

    /** It goes into the alert's record, and not into the ledger. {@code until} is for shelving, {@code decision} for closing. */
    record AlertAction(
            Kind kind,
            String alert,
            @Nullable String id,
            @Nullable String comment,
            long until,
            String decision) implements Statement {
        public enum Kind {
            ACKNOWLEDGE,
            COMMENT,
            SHELVE,
            UNSHELVE,
            CLOSE
        }
    }

    /** The asset was made by mistake. It leaves every list, until it is defined again. */
    record Deletion() implements Statement {}

    /** Changes nothing. Its reply shows that the twin has applied all that came before it. */
    record Barrier() implements Statement {}

    /** A new one is refused. A stored one is left out, and must not stop the rest from counting. */
    record Unreadable(BadInputException why) implements Statement {}
}
