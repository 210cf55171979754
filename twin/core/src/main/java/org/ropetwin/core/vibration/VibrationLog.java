package org.ropetwin.core.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;

/**
 * Keeps the modes of each window of a stay's acceleration, and a summary of each day, true to the samples. Windows are fixed by
 * the clock, and are screened on other threads.
 */
public final class VibrationLog implements Monitor {
    /** Raise the first when a window is screened another way, and the second when a day is summed another way. */
    private static final int WINDOW_VERSION = 1;

    private static final int DAY_VERSION = 1;
    private static final int SAMPLES_PER_JOB = 400_000;
    private static final int DAYS_PER_TICK = 4;

    /** A question works through no more than this on the spot, and says that the rest is missing. */
    private static final int JOBS_PER_QUESTION = 60;

    record Kept(long windowSettings, long daySettings, List<Period> windows, List<Period> days) {}

    private record Job(Period period, Periods spoilt, CompletableFuture<List<ScreenedWindow>> result) {}

    private final TwinState twin;
    private final Periods windowsOwed = new Periods();
    private final Periods daysOwed = new Periods();
    private long windowSettings;
    private long daySettings;
    private @Nullable VibrationSpec spec;
    private @Nullable Job job;
    private @Nullable NavigableMap<Long, VibrationDay> days;
    private List<VibrationDay> listed = List.of();
    private boolean more;
    private boolean running;

    VibrationLog(TwinState twin) {
        this.twin = twin;
        Stored.get(twin.store(), Key.VIBRATION_OWED.prefix, Kept.class).ifPresent(kept -> {
            windowSettings = kept.windowSettings();
            daySettings = kept.daySettings();
            kept.windows().forEach(windowsOwed::add);
            kept.days().forEach(daysOwed::add);
        });
    }

    private long length() {
        return Times.ofSeconds(Objects.requireNonNull(spec).windowSeconds());
    }

    private List<Signal> axes() {
        return Stream.concat(
                        twin.asset().channels(Channel.Measures.ACCELERATION).stream()
                                .limit(1)
                                .map(Channel::name),
                        Stream.ofNullable(ScreenSection.of(twin.asset()).secondAxis()))
                .map(twin.signals::get)
                .toList();
    }

    @Override
    public void planChanged() {
        spec = twin.asset().channels(Channel.Measures.ACCELERATION).isEmpty()
                ? null
                : twin.asset().section(VibrationSection.KEY).orElse(null);
        if (spec == null) {
            return;
        }
        long ofWindows = Fingerprints.hash(new ByteWriter()
                .number(WINDOW_VERSION)
                .bytes(Json.bytes(Arrays.asList(
                        spec.stay(),
                        spec.bendingStiffnessNm2(),
                        spec.windowSeconds(),
                        axes().stream().map(Signal::channel).toList()))));
        long ofDays = Fingerprints.hash(new ByteWriter()
                .number(DAY_VERSION)
                .bytes(Json.bytes(List.of(
                        ScreenSection.of(twin.asset()),
                        twin.asset().channels().keySet(),
                        twin.plan().lives().get(0).stream()
                                .map(life -> List.of(life.period(), life.fatigueKeys(), life.ropeKeys()))
                                .toList()))));
        if (ofWindows != windowSettings) {
            twin.store().deleteRange(Key.VIBRATION_WINDOW.prefix, Key.VIBRATION_WINDOW.prefix + '~');
            owe(Period.ALL);
        }
        if (ofWindows != windowSettings || ofDays != daySettings) {
            daysOwed.add(Period.ALL);
            windowSettings = ofWindows;
            daySettings = ofDays;
            save();
        }
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        // The plan may have changed too, and this comes first.
        VibrationSpec now = twin.asset().section(VibrationSection.KEY).orElse(null);
        if (now == null) {
            return;
        }
        Channel.Measures measures = twin.asset().channel(signal.channel()).measures();
        if (measures == Channel.Measures.ACCELERATION
                ? owe(whole(period, Times.ofSeconds(now.windowSeconds())))
                : (measures == Channel.Measures.WIND_SPEED || measures.isLoad())
                        && !windowsOwed.overlaps(new Period(period.from(), period.from() + 1))
                        && daysOwed.add(whole(period, Times.DAY))) {
            save();
        }
    }

    private static Period whole(Period period, long step) {
        return new Period(Times.floor(period.from(), step), Times.floor(period.to() - 1, step) + step)
                .within(Period.ALL);
    }

    private boolean owe(Period windows) {
        if (job != null) {
            job.spoilt().add(windows);
        }
        return windowsOwed.add(windows);
    }

    private void save() {
        twin.store()
                .putPassing(
                        Key.VIBRATION_OWED.prefix,
                        Stored.bytes(new Kept(windowSettings, daySettings, windowsOwed.list(), daysOwed.list())));
    }

    @Override
    public boolean hasWork() {
        return more;
    }

    boolean isWaiting() {
        return job != null;
    }

    /** Whether more than the newest window has yet to be screened. */
    public boolean isBehind() {
        return spec != null && windowsOwed.overlaps(new Period(Times.DAWN, readyUntil() - length()));
    }

    /** The end of the last window that its samples have filled. */
    private long readyUntil() {
        Signal first = axes().get(0);
        return first.last() == Times.DAWN
                ? Times.DAWN
                : Times.floor(first.last() + 3 * Math.min(first.interval(), Times.SECOND) / 2, length());
    }

    @Override
    public void beforeJudging(Effects out) {
        running = true;
        work(out, DAYS_PER_TICK);
    }

    private void work(Effects out, int mostDays) {
        more = false;
        if (spec == null || twin.signals.stale()) {
            return;
        }
        collect();
        if (job == null && start(spec, out)) {
            collect();
            more = job == null;
        }
        for (int done = 0; !daysOwed.isEmpty(); done++) {
            if (done >= mostDays) {
                more = true;
                break;
            }
            sumUp(spec);
        }
    }

    /** The oldest first, since a day may be numbered by the force of the one before. A window that has just ended goes ahead. */
    private boolean start(VibrationSpec by, Effects out) {
        long until = readyUntil();
        long newest = Math.max(Times.DAWN, until - length());
        boolean live = twin.live && windowsOwed.overlaps(new Period(newest, until));
        Period owed = live ? new Period(newest, until) : windowsOwed.isEmpty() ? null : windowsOwed.first();
        if (owed == null) {
            return false;
        }
        List<ScreenedWindow.Raw> raw = new ArrayList<>();
        long reached = owed.from();
        for (int samples = 0; samples < SAMPLES_PER_JOB && reached < owed.to(); ) {
            long next = axes().get(0)
                    .history()
                    .rawFrom(reached)
                    .map(found -> Times.floor(found.times()[0], length()))
                    .orElse(Times.END);
            reached = Math.max(reached, Math.min(next, owed.to()));
            if (reached >= Math.min(owed.to(), until)) {
                break;
            }
            Optional<ScreenedWindow.Raw> window =
                    ScreenedWindow.Raw.read(axes(), new Period(reached, reached + length()));
            window.ifPresent(raw::add);
            samples += window.map(each -> each.axes().get(0).length).orElse(0) + 4096;
            reached += length();
        }
        if (reached == owed.from()) {
            return false;
        }
        Job started = new Job(new Period(owed.from(), reached), Periods.exact(), new CompletableFuture<>());
        job = started;
        (raw.isEmpty() ? Effects.NONE : out)
                .compute(
                        started.result(),
                        () -> raw.stream()
                                .flatMap(window -> window.screen(by).stream())
                                .toList(),
                        live);
        return true;
    }

    private void collect() {
        Job done = job;
        if (done == null || !done.result().isDone()) {
            return;
        }
        job = null;
        twin.store()
                .deleteRange(
                        key(Key.VIBRATION_WINDOW, done.period().from()),
                        key(Key.VIBRATION_WINDOW, done.period().to()));
        done.result()
                .join()
                .forEach(window -> twin.store().put(key(Key.VIBRATION_WINDOW, window.start()), window.bytes()));
        windowsOwed.remove(done.period());
        done.spoilt().list().forEach(windowsOwed::add);
        daysOwed.add(whole(done.period(), Times.DAY));
        save();
        twin.monitors().forEach(monitor -> monitor.surveyed(done.period()));
    }

    private static String key(Key kind, long time) {
        return kind.prefix + Stored.sortable(time);
    }

    private List<ScreenedWindow> windows(Period period, int most) {
        return twin
                .store()
                .first(key(Key.VIBRATION_WINDOW, period.from()), key(Key.VIBRATION_WINDOW, period.to()), most)
                .stream()
                .map(item -> ScreenedWindow.of(item.value()))
                .toList();
    }

    private void sumUp(VibrationSpec by) {
        Period owed = daysOwed.first();
        long start = windows(owed, 1).stream()
                .map(window -> Times.floor(window.start(), Times.DAY))
                .findFirst()
                .orElse(owed.to());
        Period done = new Period(owed.from(), Math.min(owed.to(), start + Times.DAY));
        twin.store().deleteRange(key(Key.VIBRATION_DAY, done.from()), key(Key.VIBRATION_DAY, done.to()));
        loaded().subMap(done.from(), done.to()).clear();
        if (start < owed.to()) {
            VibrationDay day = DaySummary.of(
                    twin,
                    by,
                    start,
                    windows(new Period(start, start + Times.DAY), Integer.MAX_VALUE),
                    Optional.ofNullable(loaded().lowerEntry(start))
                            .map(before -> before.getValue().forceN())
                            .orElse(null));
            Stored.put(twin.store(), key(Key.VIBRATION_DAY, start), day);
            loaded().put(start, day);
        }
        listed = List.copyOf(loaded().values());
        daysOwed.remove(done);
        save();
    }

    private NavigableMap<Long, VibrationDay> loaded() {
        if (days == null) {
            days = new TreeMap<>();
            for (VibrationDay day : Stored.all(twin.store(), Key.VIBRATION_DAY.prefix, VibrationDay.class)) {
                days.put(day.start(), day);
            }
            listed = List.copyOf(days.values());
        }
        return days;
    }

    /** In time order. The same list comes again until one changes. A question about the past first works through what that has changed. */
    List<VibrationDay> days(Scope scope) {
        if (spec == null) {
            return List.of();
        }
        for (int jobs = 0; !running && scope.solveNow() && jobs < JOBS_PER_QUESTION && (jobs == 0 || more); jobs++) {
            work(Effects.NONE, Integer.MAX_VALUE);
        }
        loaded();
        return listed;
    }

    /** The mean force of the windows in each hour that has one. */
    public Samples hourlyForces(Period period) {
        Map<Long, Double> means = windows(period, Integer.MAX_VALUE).stream()
                .filter(window -> !Double.isNaN(window.forceN()))
                .collect(Collectors.groupingBy(
                        window -> Times.floor(window.start(), Times.HOUR),
                        TreeMap::new,
                        Collectors.averagingDouble(ScreenedWindow::forceN)));
        return new Samples(
                means.keySet().stream().mapToLong(Long::longValue).toArray(),
                means.values().stream().mapToDouble(Double::doubleValue).toArray(),
                0);
    }

    /** The start of the first window from a time on; {@link Times#END} if there is none. */
    public long firstWindow(long from) {
        return windows(new Period(from, Times.END), 1).stream()
                .mapToLong(ScreenedWindow::start)
                .findFirst()
                .orElse(Times.END);
    }
}
