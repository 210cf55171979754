package org.ropetwin.mechanics.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ropetwin.mechanics.Inputs;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;

/** The tension in lines whose fairleads follow known paths. It is several times faster for each line to run many at once. */
public final class DynamicLine {
    /** The hanging length over that of an element near the touchdown, at least, unless another number is asked for. */
    public static final int FINENESS = 20;

    /** How long a line takes to forget that it started at rest. */
    public static final double LEAD_IN_SECONDS = 60;

    /** The arrays of this many nodes stay in a core's own cache. */
    private static final int MOST_NODES = 1200;

    private static final int MOST_REFINED_ELEMENTS = 130;
    private static final int STEPS_PER_DRAG = 4;
    private static final int MOST_STEPS_PER_SECOND = 100_000;

    /** The line starts at rest, and its fairlead's motion fades in over {@code easeSeconds}. */
    public record Run(MooringLine line, Track track, double easeSeconds, int fineness) {
        public Run {
            Inputs.positive("time to fade in", easeSeconds);
            Inputs.between("fineness", fineness, 4, 400);
        }

        public Run(MooringLine line, Track track, double easeSeconds) {
            this(line, track, easeSeconds, FINENESS);
        }
    }

    /** What came of a run. */
    public sealed interface Outcome {
        /** Throws {@link NoSolutionException} if there are none. */
        Tensions tensions();
    }

    /**
     * In newtons, at each frame of the track.
     *
     * @param jointsN down from the fairlead; at a clump or buoy, on the side that has more
     * @param touchdownN at the part of the line that meets the seabed when the fairlead is at its mean position
     */
    public record Tensions(
            double[] fairleadN, List<double[]> jointsN, double[] touchdownN, double[] anchorN, int elements)
            implements Outcome {
        @Override
        public Tensions tensions() {
            return this;
        }
    }

    /** The line has no shape, or went unstable. */
    public record Failed(String why) implements Outcome {
        @Override
        public Tensions tensions() {
            throw new NoSolutionException(why);
        }
    }

    /** Lines go together only if they take the same steps. */
    private record Pace(double frameSeconds, int steps) {}

    private DynamicLine() {}

    /**
     * As {@link #run}, but a line whose touchdown loses over half its tension is run again with shorter elements. It bends sharply
     * there, and long ones would strike the seabed one by one.
     */
    public static List<Outcome> runRefined(List<Run> runs) {
        List<Outcome> outcomes = new ArrayList<>(run(runs));
        Map<Integer, Run> again = new LinkedHashMap<>();
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            if (outcomes.get(i) instanceof Tensions first) {
                DoubleSummaryStatistics touchdown =
                        Arrays.stream(first.touchdownN()).summaryStatistics();
                double left = touchdown.getMin() / touchdown.getAverage();
                int times = Math.min(left < 0.3 ? 4 : left < 0.5 ? 2 : 1, MOST_REFINED_ELEMENTS / first.elements());
                if (times > 1) {
                    again.put(i, new Run(run.line(), run.track(), run.easeSeconds(), times * run.fineness()));
                }
            }
        }
        Iterator<Outcome> refined = run(List.copyOf(again.values())).iterator();
        again.keySet().forEach(i -> outcomes.set(i, refined.next()));
        return outcomes;
    }

    /** In the order of the runs. Each outcome is the same as if it had been run alone. */
    public static List<Outcome> run(List<Run> runs) {
        Outcome[] outcomes = new Outcome[runs.size()];
        DrivenLine[] lines = new DrivenLine[runs.size()];
        Map<Pace, List<Integer>> groups = new LinkedHashMap<>();
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            try {
                lines[i] = new DrivenLine(
                        new LineMesh(run.line(), run.track(), run.fineness()), run.track(), run.easeSeconds());
                groups.computeIfAbsent(pace(lines[i]), unused -> new ArrayList<>())
                        .add(i);
            } catch (NoSolutionException e) {
                outcomes[i] = new Failed(String.valueOf(e.getMessage()));
            }
        }
        groups.forEach((pace, group) -> {
            int batches = Math.min(
                    group.size(),
                    (group.stream().mapToInt(i -> lines[i].mesh.nodes.size()).sum() - 1) / MOST_NODES + 1);
            for (int batch = 0; batch < batches; batch++) {
                List<Integer> some =
                        group.subList(group.size() * batch / batches, group.size() * (batch + 1) / batches);
                step(some.stream().map(i -> lines[i]).toList(), pace);
                for (int i : some) {
                    Outcome outcome = lines[i].outcome();
                    // A NaN spreads to the lines beside it.
                    outcomes[i] = outcome instanceof Failed && some.size() > 1
                            ? run(List.of(runs.get(i))).get(0)
                            : outcome;
                }
            }
        });
        return List.of(outcomes);
    }

    private static Pace pace(DrivenLine line) {
        double step = line.mesh.longestStepSeconds();
        if (step * MOST_STEPS_PER_SECOND < 1) {
            throw new NoSolutionException(
                    "the line would need over " + MOST_STEPS_PER_SECOND
                            + " time steps a second. Check its stiffness and mass, and join very short segments to their neighbours");
        }
        return new Pace(line.track.frameSeconds(), (int) Math.ceil(line.track.frameSeconds() / step));
    }

    private static void step(List<DrivenLine> batch, Pace pace) {
        LumpedMasses masses =
                new LumpedMasses(batch.stream().map(line -> line.mesh).toList(), pace.frameSeconds() / pace.steps());
        DrivenLine[] lines = batch.toArray(DrivenLine[]::new);
        int[] tops = new int[lines.length];
        for (int i = 1; i < lines.length; i++) {
            tops[i] = tops[i - 1] + lines[i - 1].mesh.nodes.size();
        }
        int frames = batch.stream().mapToInt(line -> line.track.frames()).max().orElseThrow();
        for (int frame = 0; frame < frames; frame++) {
            frame(masses, lines, tops, frame, pace.steps());
        }
    }

    private static void frame(LumpedMasses masses, DrivenLine[] lines, int[] tops, int frame, int steps) {
        double stepShare = 1.0 / steps;
        for (DrivenLine line : lines) {
            line.begin(frame);
        }
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < lines.length; i++) {
                lines[i].drive(masses, tops[i], step * stepShare, stepShare);
            }
            masses.measure();
            if (step % STEPS_PER_DRAG == 0) {
                masses.meetWater();
            }
            for (int i = 0; step == 0 && i < lines.length; i++) {
                lines[i].note(masses, tops[i], frame);
            }
            masses.advance();
        }
    }
}
