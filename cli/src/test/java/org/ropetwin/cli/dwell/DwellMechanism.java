package org.ropetwin.cli.dwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.fold.Sum;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Mechanism;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.core.view.Severity;

/**
 * A whole mechanism that the product knows nothing of: how many samples a rope spends above a tension. An asset asks for it with
 * {@code dwell: {above: 500 kN, samples: 100}}.
 */
public final class DwellMechanism implements Mechanism {
    /** Gives it to a command or a service. */
    public static final String JAVA_OPTION = "-Dropetwin.test.mechanism=" + DwellMechanism.class.getName();

    private record Limit(double aboveN, int samples) {}

    private enum DwellRule implements Rule {
        DWELL;

        @Override
        public Condition.Manner manner() {
            return Condition.Manner.LASTING;
        }
    }

    private static final AssetSection<Limit> SECTION = new AssetSection<>() {
        @Override
        public String key() {
            return "dwell";
        }

        @Override
        public KeyShape shape() {
            return new KeyShape.Mapping("dwell")
                    .with("above!", KeyShape.of(Dimension.FORCE))
                    .with("samples!", KeyShape.COUNT);
        }

        @Override
        public Limit read(Fields top, List<Segment> segments) {
            Fields keys = top.section(key()).allow("above", "samples");
            return top.has(key()) ? new Limit(keys.positive("above", Dimension.FORCE), keys.count("samples")) : null;
        }
    };

    private static final class Dwell implements Sum<Dwell> {
        private final double aboveN;
        private long samples;

        Dwell(double aboveN, long samples) {
            this.aboveN = aboveN;
            this.samples = samples;
        }

        @Override
        public void add(long[] times, double[] values, int size) {
            samples += Arrays.stream(values, 0, size)
                    .filter(value -> value > aboveN)
                    .count();
        }

        @Override
        public void join(Dwell later) {
            samples += later.samples;
        }

        @Override
        public void write(ByteWriter out) {
            out.number(samples);
        }
    }

    private record DwellFold(double aboveN) implements Fold<Dwell> {
        @Override
        public String name() {
            return "dwell";
        }

        @Override
        public Class<Dwell> type() {
            return Dwell.class;
        }

        @Override
        public Fingerprints fingerprints() {
            return Fingerprints.always(Fingerprints.hash(aboveN));
        }

        @Override
        public Dwell start(long time, boolean inFull) {
            return new Dwell(aboveN, 0);
        }

        @Override
        public Dwell read(ByteReader in, long time) {
            return new Dwell(aboveN, in.number());
        }
    }

    private record DwellFigures(JudgedRope rope, Limit limit) implements Figures {
        private long samples() {
            return rope.loadSoFar().sum(Dwell.class).samples;
        }

        @Override
        public void assess(Assessments out) {
            if (limit == null) {
                return;
            }
            boolean over = samples() > limit.samples();
            Supplier<Detail> detail =
                    () -> Detail.of(samples() + " samples dwell above " + Words.kilonewtons(limit.aboveN()))
                            .with("samples", samples());
            out.add(
                    rope,
                    DwellRule.DWELL,
                    rope.name(),
                    over ? Severity.WARNING : null,
                    detail,
                    () -> rope.load().isStale(Dwell.class)
                            ? Course.UNDECIDED
                            : over ? Course.of(excursion(detail)) : Course.NONE);
        }

        private Excursion excursion(Supplier<Detail> detail) {
            Excursion.Moment onset = rope.firstTime(
                            rope.load(),
                            DwellRule.DWELL,
                            limit,
                            tally -> tally.sum(Dwell.class).samples > limit.samples())
                    .orElseThrow();
            return Excursion.at(rope.life().period(), onset, rope.phase(true), new Level(Severity.WARNING, 0), detail);
        }

        private Panel.Drawing drawing() {
            Tally all = rope.loadSoFar();
            List<Double> seconds = new ArrayList<>();
            List<Double> samples = new ArrayList<>();
            List<Long> ends = all.isEmpty()
                    ? List.of()
                    : LongStream.rangeClosed(0, 10)
                            .mapToObj(i -> all.first() + (all.last() + 1 - all.first()) * i / 10)
                            .toList();
            ends.forEach(end -> seconds.add(Times.seconds(end - all.first())));
            rope.load()
                    .history()
                    .accumulate(
                            rope.life().period().from(),
                            ends,
                            tally -> samples.add((double) tally.sum(Dwell.class).samples));
            return new Panel.Drawing(
                    "How the dwell grew",
                    new Panel.Column("time", "Time since the first sample", "s"),
                    new Panel.Column("samples", "Samples", null),
                    List.of(new Panel.Line("dwell", seconds, samples)));
        }

        @Override
        public List<Panel> panels() {
            if (limit == null) {
                return List.of();
            }
            Panel.Table table = new PanelTable<>("dwell", List.of(limit))
                    .figure("aboveN", "Dwell level", "N", Limit::aboveN)
                    .figure(
                            "share",
                            "Share of the dwell limit",
                            Panel.Column.SHARE,
                            each -> (double) samples() / each.samples())
                    .sideways();
            return List.of(new Panel(
                    "dwell",
                    "Dwell",
                    List.of(table),
                    List.of(drawing()),
                    List.of("Every sample counts alike, whatever its interval.")));
        }
    }

    @Override
    public String name() {
        return "dwell";
    }

    @Override
    public List<AssetSection<?>> sections() {
        return List.of(SECTION);
    }

    @Override
    public List<Rule> rules() {
        return List.of(DwellRule.values());
    }

    @Override
    public List<Fold<?>> folds(Plan plan, Channel channel) {
        return plan.asset()
                .section(SECTION)
                .filter(limit -> channel.measures().isLoad())
                .map(limit -> List.<Fold<?>>of(new DwellFold(limit.aboveN())))
                .orElse(List.of());
    }

    @Override
    public Figures figures(Evaluation evaluation) {
        return new DwellFigures(
                evaluation.ropes().get(0), evaluation.asset().section(SECTION).orElse(null));
    }
}
