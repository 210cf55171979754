package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.vibration.StayForce;

/**
 * The twin as users see it. A figure that is not known is left out, never zero.
 *
 * @param from with {@code to} and {@code asOf}, what was asked for
 * @param recounting a correction is still being worked through, so the fatigue figures are not final
 * @param settling a recount or a beam solve is under way that may still raise or end an alert
 * @param samples load samples held, on all tension and strain sensors; with none, those estimated at the fairlead
 * @param fatigue that of the segment with the highest factored Miner sum
 * @param strength the lowest ratio and the lowest residual strength of any segment
 * @param forecast that of the segment that ends first
 * @param reliability absent for a conductor, and once the asset is retired
 * @param mooring absent unless the asset gives its geometry
 * @param inspectNext the inspections that it needs, the most pressing first
 * @param panels the figures of the mechanisms that describe them as tables
 * @param workings how the figures come about
 * @param alerts those not closed, most serious first
 * @param unknowns each reason why the twin cannot vouch for the rope; with any, the status is not ok. They are among the notes too
 */
public record TwinView(
        String asset,
        String name,
        String kind,
        @Nullable String structure,
        boolean simulated,
        Status status,
        Governing governing,
        @Nullable String from,
        @Nullable String to,
        @Nullable String asOf,
        boolean recounting,
        boolean settling,
        long samples,
        Fatigue fatigue,
        StrengthLeft strength,
        @Nullable Forecast forecast,
        @Nullable Load load,
        List<SegmentView> segments,
        List<ChannelView> channels,
        List<SocketView> sockets,
        @Nullable ConductorState conductor,
        @Nullable Vibration vibration,
        @Nullable Baseline baseline,
        @Nullable Reliability reliability,
        @Nullable LineView mooring,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<InspectionDue> inspectNext,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Panel> panels,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Working> workings,
        List<Alert> alerts,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> unknowns,
        List<String> notes) {

    /** The criterion nearest to, or furthest past, its limit. {@code usage} is 1 at the limit. */
    public record Governing(
            String criterion,
            @Nullable String segment,
            @Nullable Double positionM,
            @Nullable Double usage,
            String message) {
        /** Starts the message of an alert that has outlived its cause. */
        public static final String CAUSE_HAS_GONE = "An alert is still open, though its cause has gone.";

        public boolean causeHasGone() {
            return message.startsWith(CAUSE_HAS_GONE);
        }
    }

    /**
     * A rope's Miner sum, and what it rests on.
     *
     * @param damage the Miner sum with the residue and any prior damage, without fatigue factors
     * @param factoredDamage the same with the factors; the limits apply to this
     * @param unfilteredDamage what {@code damage} would be had dropouts and readings out of range been counted
     * @param gapAllowance what the gaps would add at the mean rate; not part of {@code damage}
     * @param factoredGapAllowance the same with the factors
     * @param measuredDamage what the samples of the period did, without prior damage; absent if none was counted
     * @param coarseSeconds the part of {@code gapSeconds} whose samples are too far apart to show cycles
     * @param dnvLeastFactor the damage factor is DNV's least, by default; lines with like damage may need a higher one
     * @param working the curve, its edition, the area and the factors
     * @param budget the whole life up to the end of the period; absent for a conductor
     */
    public record Fatigue(
            String segment,
            double cycles,
            double damage,
            double factoredDamage,
            double priorDamage,
            double unfilteredDamage,
            @Nullable Double coverage,
            double gapSeconds,
            double gapAllowance,
            double factoredGapAllowance,
            @Nullable Double measuredDamage,
            @Nullable Double measuredFactoredDamage,
            @Nullable Double measuredUnfilteredDamage,
            double coarseSeconds,
            double maxRangeN,
            boolean dnvLeastFactor,
            MinerRule.@Nullable Working working,
            @Nullable Budget budget,
            List<String> notes) {
        public Fatigue with(@Nullable Budget whole) {
            return new Fatigue(
                    segment,
                    cycles,
                    damage,
                    factoredDamage,
                    priorDamage,
                    unfilteredDamage,
                    coverage,
                    gapSeconds,
                    gapAllowance,
                    factoredGapAllowance,
                    measuredDamage,
                    measuredFactoredDamage,
                    measuredUnfilteredDamage,
                    coarseSeconds,
                    maxRangeN,
                    dnvLeastFactor,
                    working,
                    whole,
                    notes);
        }
    }

    /**
     * A rope's strength, given its observed damage.
     *
     * @param ratio to the intact rope, for the worst arrangement of breaks whose wires are not named
     * @param bestRatio the same for an even spread
     * @param atMost the rope has a finding that no model weighs in full, so its strength may be less
     * @param residualSegment the one that {@code residualN} is of; in a line, the weakest need not be the most damaged
     * @param version identifies the damage that this strength is for
     */
    public record StrengthLeft(
            String segment,
            StrengthState state,
            @Nullable Double ratio,
            @Nullable Double residualN,
            String residualSegment,
            boolean atMost,
            @Nullable Double bestRatio,
            @Nullable Double netAreaRatio,
            @Nullable Double failureStrain,
            @Nullable Double positionM,
            int broken,
            String version,
            List<String> notes) {}

    /**
     * When the rope's life ends: the likely date between an early and a late one. A date over 1,000 years off is left out.
     *
     * @param damagePerYear the recent rate, without factors
     * @param shortRecord there is less than a week of usable data: the range is very wide, and no date should be shown
     * @param usedUp what was measured or seen has met a discard limit
     * @param mayBeUsedUp the likely date has passed, by estimate alone; it is given as tomorrow
     */
    public record Forecast(
            String segment,
            Basis basis,
            double damagePerYear,
            @Nullable String earliest,
            @Nullable String likely,
            @Nullable String latest,
            boolean breaksAheadOfMiner,
            double usableSeconds,
            boolean shortRecord,
            boolean usedUp,
            boolean mayBeUsedUp,
            List<String> notes) {}

    /** What a forecast goes by. */
    public enum Basis {
        MINER,
        MINER_AND_BREAKS,
        BREAK_RATE,
        /** Observed damage has met a discard limit. */
        DISCARDED,
        /** A chain that is wearing away reaches its least diameter. */
        DIAMETER;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }

        @Override
        public String toString() {
            return word();
        }
    }

    /** {@code safetyFactor} is {@code strengthAtPeakN}, the strength that the line had then, over the peak. {@code peakEstimated}: that peak is from the floater's motion. */
    public record Load(
            double latestN,
            String latestTime,
            double peakN,
            String peakTime,
            @Nullable Double limitN,
            @Nullable Double strengthAtPeakN,
            @Nullable Double safetyFactor,
            boolean peakEstimated) {}

    /** {@code channel} governs its fatigue. {@code formerRopes} held this place before, oldest first. */
    public record SegmentView(
            String name,
            double startM,
            double lengthM,
            @Nullable String channel,
            @Nullable String installed,
            @Nullable RopeView rope,
            Fatigue fatigue,
            StrengthLeft strength,
            @Nullable Forecast forecast,
            List<Site> damage,
            List<Wear> wear,
            List<Verdict> verdicts,
            List<FormerRope> formerRopes,
            @Nullable Timeline timeline,
            List<String> assumptions) {}

    public record RopeView(
            String construction,
            double diameterM,
            double breakingLoadN,
            double metalAreaM2,
            int wires,
            double recoveryLengthM,
            double stiffnessN) {}

    /** Damage at one place, measured from the start of the asset. Without a position it is taken as at the worst place. */
    public record Site(@Nullable Double positionM, int broken, Map<String, Double> elements, double areaLoss) {}

    /**
     * A measured diameter, a grade of corrosion, or metal lost from chain. {@code assessed}: a model or a rule weighs it.
     *
     * @param corrosionGrade of chain, from 1 (new) to 7 (heavy pitting)
     */
    public record Wear(
            String time,
            @Nullable Double positionM,
            @Nullable Double diameterM,
            @Nullable String corrosion,
            @Nullable Double areaLoss,
            boolean assessed,
            @Nullable String zone,
            @Nullable Double corrosionGrade) {}

    /** One discard criterion at its worst place. {@code usage} is 1 at the limit. */
    public record Verdict(
            String ruleSet,
            String rule,
            @Nullable Double positionM,
            double value,
            double limit,
            String unit,
            double usage,
            boolean discard,
            String message) {}

    /** {@code inPeriod} and {@code load} are of its part in the period asked for, and absent if it had no readings there. */
    public record FormerRope(
            @Nullable String installed,
            String removed,
            double cycles,
            double damage,
            int broken,
            @Nullable Fatigue inPeriod,
            @Nullable Load load) {}

    /**
     * Values are calibrated and in {@code unit}, which is SI; a strain channel shows as the tension it stands for.
     *
     * @param latest the last value that was counted, at {@code latestTime}
     * @param state whether the newest samples can be used, or why not
     * @param misdated samples that were taken out, since the logger's clock had run ahead
     * @param conflicts samples that came again with another value; the first stands
     * @param structure the one whose channel it is, if a rope takes it from there
     */
    public record ChannelView(
            String name,
            String measures,
            String unit,
            long samples,
            long missing,
            @Nullable String first,
            @Nullable String last,
            @Nullable Double latest,
            @Nullable String latestTime,
            ChannelState state,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable Double mean,
            double cycles,
            @Nullable Double coverage,
            long gaps,
            double gapSeconds,
            long dropouts,
            long outOfRange,
            long excluded,
            long spikes,
            long flat,
            long conflicts,
            long mixed,
            long misdated,
            double coarseSeconds,
            boolean silent,
            @Nullable String structure) {}

    public enum ChannelState {
        SOUND,
        NO_READINGS,
        SILENT,
        DROPOUT,
        OUT_OF_RANGE,
        EXCLUDED,
        FLAT,
        MIXED;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    /** {@code check} is the socket model under the latest tension, {@code peakCheck} under the highest. */
    public record SocketView(
            String end,
            @Nullable SocketCheck check,
            @Nullable SocketCheck peakCheck,
            @Nullable Double slipM,
            @Nullable Double slipGrowthM) {}

    /** The force estimate from the last whole window of the accelerometer. */
    public record Vibration(String from, String to, StayForce estimate) {}

    /** {@code deviation} is the measured force over the one expected at this temperature, less 1. */
    public record Baseline(
            double measuredN, double expectedN, @Nullable Double temperatureC, double deviation, double tolerance) {}
}
