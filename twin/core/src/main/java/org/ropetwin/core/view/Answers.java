package org.ropetwin.core.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.rope.Element;

/** What a twin answers to each kind of question, other than the twin itself. */
public final class Answers {
    private Answers() {}

    /**
     * A channel for drawing. No peak is lost: each point has the lowest and highest value of the samples it stands for.
     * Readings that are kept out of the fatigue sum are drawn too. A point whose values are null marks a gap.
     *
     * @param exact each point is one sample
     * @param time seconds since 1970
     */
    public record Series(
            String channel,
            String unit,
            boolean exact,
            List<Double> time,
            List<@Nullable Double> min,
            List<@Nullable Double> max) {}

    /**
     * A page of samples for export.
     *
     * @param raw as received, in {@code rawUnit}; null if missing
     * @param value calibrated, in {@code unit}
     * @param flag counted, missing, excluded, dropout or out-of-range; or misdated, when those are asked for
     * @param next the {@code from} of the next page, if there is one
     */
    public record SamplePage(
            String channel,
            String rawUnit,
            String unit,
            List<String> time,
            List<@Nullable Double> raw,
            List<@Nullable Double> value,
            List<String> flag,
            @Nullable String next) {}

    /**
     * The cycles of a period, binned for display only, and the S-N curve to draw them on.
     *
     * @param cells with the period's own residue as half cycles
     * @param classes the damage that they stand for, to check by hand; absent with no cycles or no curve
     */
    public record CycleMatrix(
            String segment,
            List<Cell> cells,
            List<CurvePoint> curve,
            @Nullable Panel classes) {
        public record Cell(double rangeLowN, double rangeHighN, double meanLowN, double meanHighN, double count) {}

        public record CurvePoint(double rangeN, double cyclesToFailure) {}
    }

    /** The Miner sum of the rope in place as it grew. {@code time} is in seconds since 1970. */
    public record DamageTrend(String segment, List<Double> time, List<Double> damage, List<Double> factoredDamage) {}

    /**
     * A segment's cross-section for drawing.
     *
     * @param result the beam model's whole result: strain and loss by element, and both capacity curves; absent while pending.
     *     Its position is from the start of the segment
     */
    public record Section(
            String segment,
            StrengthState state,
            double diameterM,
            List<Element> elements,
            @Nullable Strength result) {}

    /** The reversals of the rope in place that had closed no cycle by a time: what carries into the next period. */
    public record Residue(
            String segment,
            @Nullable String channel,
            double[] residueN,
            @Nullable SnCurve curve) {}

    /** The ledger, oldest first. */
    public record Events(List<Entry> events) {
        /** {@code body} is as it was given. {@code retractedBy} is the id of the entry that undid it. {@code breaks} is what a list of wire breaks adds. */
        public record Entry(
                String id,
                String type,
                String recorded,
                String by,
                JsonNode body,
                @Nullable String retractedBy,
                @Nullable BreakCounts breaks,
                @Nullable Uploaded upload) {
            public int loadCases() {
                return body.path("cases").size();
            }

            public boolean foundNothing() {
                return type.equals("inspection") && body.path("findings").isEmpty();
            }
        }

        /** What became of an upload's samples when they came. It is not {@code complete} while it runs, or if it broke off. */
        public record Uploaded(boolean complete, SampleCounts counts, List<UploadedChannel> channels) {}

        /**
         * {@code from} and {@code to} are the times of its first and last samples.
         *
         * @param ropes in a structure's ledger as the routes give it: this sums the channels of this name of so many ropes
         */
        public record UploadedChannel(
                String channel,
                String from,
                String to,
                SampleCounts counts,
                @Nullable Integer ropes) {
            public UploadedChannel(String channel, String from, String to, SampleCounts counts) {
                this(channel, from, to, counts, null);
            }
        }
    }

    public record Alerts(List<Alert> alerts) {}

    /** A preview or a what-if. {@code warnings} are what recording its statements would give. */
    public record Comparison(
            TwinView before,
            TwinView after,
            List<String> notes,
            List<String> warnings,
            @Nullable ExtensionVerdict extension) {
        public Comparison(TwinView before, TwinView after, List<String> notes, List<String> warnings) {
            this(before, after, notes, warnings, null);
        }
    }
}
