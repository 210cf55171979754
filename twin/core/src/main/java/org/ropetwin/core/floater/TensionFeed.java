package org.ropetwin.core.floater;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Event.LineGeometry.Stage;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.motion.LineEstimates;
import org.ropetwin.core.motion.MotionReader;
import org.ropetwin.core.motion.MotionWindow;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.view.Severity;
import org.ropetwin.mechanics.mooring.Position;

/**
 * Keeps a floater's lines told of the tension that its motion gives them. Windows are read here and solved elsewhere. One stays
 * owed until its answer has been sent, and is never solved twice at once, so a restart loses none and no old answer overtakes a new.
 */
final class TensionFeed implements Monitor {
    /** Raise it when the model changes enough to be worth working through every floater's past again. */
    private static final int VERSION = 1;

    /** So many lines in all go into one job, which fills the vector loops and takes about a second. */
    private static final int RUNS_PER_JOB = 27;

    /** Reading more would hold up the other twins. */
    private static final int MOST_WINDOWS_PER_JOB = 9;

    private static final int MOST_JOBS = 2 * Runtime.getRuntime().availableProcessors();
    private static final long LIVE_WITHIN = 3 * MotionWindow.LENGTH;
    private static final long TELL_EVERY = 10 * Times.SECOND;

    private final TwinState twin;
    private final FloaterTrack track;
    final FloaterLines lines;
    private final OwedWindows owed;
    private final MotionChanges changes = new MotionChanges();
    private final List<TensionJob> jobs = new ArrayList<>();
    private final Map<String, Double> toldPending = new HashMap<>();
    private @Nullable MotionReader reader;
    private long toldAt = Times.DAWN;
    private boolean more;

    /** A correction is on its way to the lines, so even the newest windows count as pending, up to {@code settledUntil}. */
    private boolean revising;

    private long settledUntil = Times.DAWN;

    /** The last window that was solved before it was whole. If it grows, the next try waits longer. */
    private long solvedEarly = Times.DAWN;

    TensionFeed(TwinState twin, FloaterTrack track) {
        this.twin = twin;
        this.track = track;
        lines = new FloaterLines(twin);
        owed = new OwedWindows(twin.store(), Key.ESTIMATES_OWED);
    }

    @Override
    public void planChanged() {
        MotionSpec spec = MotionSpec.of(twin.asset()).orElse(null);
        if (reader != null
                && (spec == null || !spec.withoutLimits().equals(reader.spec().withoutLimits()))) {
            jobs.forEach(job -> job.spoil(Period.ALL));
        }
        reader = spec == null ? null : new MotionReader(spec, twin.signals);
        owed.use(spec, VERSION, lines.all().keySet());
        revising = true;
        solvedEarly = Times.DAWN;
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.LineGeometry told) {
            lines.take(told, recorded).forEach(period -> owe(List.of(told.asset()), MotionWindow.touchedBy(period)));
            toldPending.remove(told.asset());
            revising = true;
            solvedEarly = Times.DAWN;
            twin.alerts.expectCorrection(Severity.INFO, recorded);
            if (told.stages().isEmpty()) {
                owed.forget(told.asset());
            }
        }
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        if (FloaterTrack.isMotion(twin, signal)) {
            changes.add(MotionWindow.touchedBy(period));
            owe(lines.all().keySet(), MotionWindow.touchedBy(period));
        } else if (signal.channel().equals(TrackChannels.JUMP)) {
            owe(
                    lines.all().keySet(),
                    MotionWindow.touchedBy(
                            new Period(period.from(), Math.min(Times.END, period.to() + 2 * JumpSpans.LONGEST))));
        }
    }

    private void owe(Collection<String> ids, Period windows) {
        jobs.forEach(job -> job.spoil(windows));
        owed.add(ids, windows);
    }

    /** Only where it need not wait for another thread, or for the clock. */
    @Override
    public boolean hasWork() {
        return more;
    }

    /** Whether it has something to look at again soon. */
    boolean isWaiting() {
        return !jobs.isEmpty() || changes.any();
    }

    /** Of motion that is no longer live, for the line that has most. */
    double pendingSeconds() {
        return lines.all().keySet().stream()
                .mapToDouble(this::pendingSeconds)
                .max()
                .orElse(0);
    }

    @Override
    public void beforeJudging(long now, Effects out) {
        if (lines.all().isEmpty()) {
            return;
        }
        MotionReader motion = reader;
        changes.tick(now, motion == null ? Times.DAWN : motion.position().last());
        more = false;
        collect(out);
        if (!twin.signals.stale()) {
            clearEmpty(out);
            if (motion != null) {
                long live = Times.floor(now - LIVE_WITHIN, MotionWindow.LENGTH);
                boolean any = twin.live && start(motion, new Period(live, Times.END), true, now, out);
                for (int started = 0; started < 2 && jobs.size() < MOST_JOBS; started++) {
                    any |= start(motion, new Period(Times.DAWN, twin.live ? live : Times.END), false, now, out);
                }
                collect(out);
                more = any && jobs.isEmpty();
            }
        }
        tellPending(now, out);
    }

    private void collect(Effects out) {
        for (TensionJob job : List.copyOf(jobs)) {
            job.result().ifPresent(estimates -> {
                jobs.remove(job);
                for (LineEstimates.Estimate estimate : estimates) {
                    long start = Times.floor(estimate.tension().from(), MotionWindow.LENGTH);
                    if (job.isSound(start) && lines.all().containsKey(estimate.line())) {
                        out.sent(estimate.line(), estimate.tension());
                        owed.of(estimate.line()).remove(new Period(start, start + MotionWindow.LENGTH));
                    }
                }
                owed.save();
            });
        }
    }

    /** Where there is no position, or the line was not there, it has no tension. */
    private void clearEmpty(Effects out) {
        MotionReader motion = reader;
        Map<Long, Long> firstWindows = new HashMap<>();
        lines.all().forEach((id, stages) -> {
            Period inPlace = new Period(
                    stages.get(0).from(), stages.get(stages.size() - 1).to());
            for (Period period : owed.of(id).list()) {
                long first = motion == null || !period.overlaps(inPlace)
                        ? Times.END
                        : firstWindows.computeIfAbsent(period.from(), motion::firstWindow);
                clear(id, new Period(period.from(), Math.min(period.to(), first)), out);
                if (motion != null && first < period.to()) {
                    clear(
                            id,
                            new Period(
                                            Times.floor(motion.position().last(), MotionWindow.LENGTH)
                                                    + MotionWindow.LENGTH,
                                            period.to())
                                    .within(period),
                            out);
                }
            }
        });
    }

    private void clear(String id, Period period, Effects out) {
        if (!period.isEmpty()) {
            out.sent(
                    id,
                    new Event.EstimatedTension(
                            twin.asset().name(),
                            period.from(),
                            period.to(),
                            Event.EstimatedTension.Grade.NONE,
                            null,
                            List.of()));
            owed.of(id).remove(period);
            owed.save();
        }
    }

    /** Starts one job on the oldest windows of a period that are ready, and tells whether there were any. */
    private boolean start(MotionReader motion, Period within, boolean urgent, long now, Effects out) {
        Periods any = Periods.exact();
        lines.all().keySet().forEach(id -> owed.of(id).list().forEach(period -> any.add(period.within(within))));
        jobs.forEach(job -> job.windows().forEach(any::remove));
        List<Position> fairleads = lines.all().values().stream()
                .flatMap(List::stream)
                .map(stage -> stage.line().fairlead())
                .distinct()
                .toList();
        List<LineEstimates.Wanted> wanted = new ArrayList<>();
        int runs = 0;
        for (Period period : any.list()) {
            for (long from = period.from();
                    runs < RUNS_PER_JOB && wanted.size() < MOST_WINDOWS_PER_JOB;
                    from += MotionWindow.LENGTH) {
                from = Math.max(from, motion.firstWindow(from));
                Period window = new Period(from, from + MotionWindow.LENGTH);
                if (from >= period.to() || !isReady(motion, window, now)) {
                    break;
                }
                Map<String, List<Stage>> asking = new TreeMap<>(lines.all());
                asking.keySet().removeIf(id -> !owed.of(id).overlaps(window));
                wanted.add(new LineEstimates.Wanted(
                        motion.read(from),
                        asking,
                        fairleads,
                        JumpSpans.over(twin.signals.get(TrackChannels.JUMP), window)
                                .orElse(null)));
                runs += asking.size();
            }
        }
        if (!wanted.isEmpty()) {
            jobs.add(new TensionJob(twin.asset().name(), wanted, urgent, out));
        }
        return !wanted.isEmpty();
    }

    private boolean isReady(MotionReader motion, Period window, long now) {
        long end = window.to() + MotionWindow.AFTER;
        // The track finds the jumps.
        if (track.owes(new Period(window.from() - 2 * JumpSpans.LONGEST, window.from()))) {
            return false;
        } else if (!twin.live) {
            return true;
        } else if (motion.reached() >= end) {
            return !changes.isChanging(window) || end > now - LIVE_WITHIN;
        }
        boolean old = end < now - MotionChanges.SILENCE && window.from() != solvedEarly;
        boolean ready =
                !changes.isChanging(window) && changes.endedFor(old ? MotionChanges.PAUSE : MotionChanges.SILENCE, now);
        solvedEarly = ready ? window.from() : solvedEarly;
        return ready;
    }

    private double pendingSeconds(String id) {
        MotionReader motion = reader;
        if (motion == null || motion.position().last() == Times.DAWN) {
            return 0;
        }
        // The newest two windows of live motion are always on their way.
        Period past = new Period(
                Times.DAWN,
                Math.min(
                        motion.position().last() + 1,
                        Math.max(
                                settledUntil,
                                Times.floor(
                                        motion.position()
                                                        .history()
                                                        .running(Period.ALL)
                                                        .lastRecorded()
                                                - 2 * MotionWindow.LENGTH,
                                        MotionWindow.LENGTH))));
        return owed.of(id).list().stream()
                .map(period -> period.within(past))
                .filter(period -> !period.isEmpty())
                .mapToDouble(period -> Times.seconds(
                        Math.max(0, period.to() - Math.max(period.from(), motion.firstWindow(period.from())))))
                .sum();
    }

    private void tellPending(long now, Effects out) {
        boolean due = Math.abs(now - toldAt) >= TELL_EVERY;
        MotionReader motion = reader;
        long ended = motion == null
                ? Times.DAWN
                : Times.floor(motion.position().last(), MotionWindow.LENGTH) + MotionWindow.LENGTH + MotionWindow.AFTER;
        settledUntil = !revising || motion == null
                ? Times.DAWN
                : ended < now - MotionChanges.SILENCE
                        ? Times.END
                        : Times.floor(motion.reached() - MotionWindow.AFTER, MotionWindow.LENGTH);
        revising &= twin.signals.stale() || pendingSeconds() > 0;
        for (String id : lines.all().keySet()) {
            double seconds = pendingSeconds(id);
            Double told = toldPending.get(id);
            if (told == null || (told != seconds && (due || told == 0 || seconds == 0))) {
                out.sent(id, new Event.EstimatesPending(twin.asset().name(), seconds));
                toldPending.put(id, seconds);
                toldAt = now;
            }
        }
    }
}
