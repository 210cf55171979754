package org.ropetwin.core.bridge;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** Each stay's hourly forces in its bridge's twin, a week to a page. A page is copied before any of its values is replaced, for {@code asOf}. */
record HourlyMeans(Store store) {
    private static final int FORMAT = 1;
    private static final int HOURS = 168;
    private static final long WEEK = HOURS * Times.HOUR;

    private record Page(long start, double[] values, long[] recorded) {
        static Page empty(long start) {
            return new Page(
                    start, DoubleStream.generate(() -> Double.NaN).limit(HOURS).toArray(), new long[HOURS]);
        }

        static Page of(byte[] bytes) {
            ByteReader in = new ByteReader(bytes).format("A page of hourly forces", FORMAT);
            Page page = new Page(in.number(), in.reals(), new long[HOURS]);
            Arrays.setAll(page.recorded, hour -> in.number() + (hour == 0 ? 0 : page.recorded[hour - 1]));
            return page;
        }

        byte[] bytes() {
            ByteWriter out = new ByteWriter().number(FORMAT).number(start).reals(values);
            IntStream.range(0, HOURS)
                    .forEach(hour -> out.number(recorded[hour] - (hour == 0 ? 0 : recorded[hour - 1])));
            return out.toArray();
        }

        long time(int hour) {
            return start + hour * Times.HOUR;
        }
    }

    private static String key(Key kind, String stay, long time) {
        return kind.prefix + stay + "/" + Stored.sortable(Times.floor(time, WEEK));
    }

    private Stream<Page> pages(String stay, Period period) {
        return store
                .first(
                        key(Key.HOURLY_MEANS, stay, period.from()),
                        key(Key.HOURLY_MEANS, stay, period.to() - 1 + WEEK),
                        Integer.MAX_VALUE)
                .stream()
                .map(item -> Page.of(item.value()));
    }

    /** Tells from the start of the first hour that has changed to the end of the last; empty if none has. */
    Period take(Event.HourlyForces given, long recorded) {
        Period period = new Period(given.from(), given.to());
        Map<Long, Page> pages = new TreeMap<>();
        pages(given.asset(), period).forEach(page -> pages.put(page.start(), page));
        Arrays.stream(given.hours())
                .forEach(hour -> pages.computeIfAbsent(Times.floor(hour * Times.HOUR, WEEK), Page::empty));
        LongSummaryStatistics changed = new LongSummaryStatistics();
        for (Page page : pages.values()) {
            byte[] before = page.bytes();
            long changes = changed.getCount();
            boolean replaced = false;
            for (int hour = 0; hour < HOURS; hour++) {
                int place = Arrays.binarySearch(given.hours(), Math.floorDiv(page.time(hour), Times.HOUR));
                double value = place < 0 ? Double.NaN : given.forcesN()[place];
                if (period.holds(page.time(hour)) && Double.compare(value, page.values()[hour]) != 0) {
                    replaced |= !Double.isNaN(page.values()[hour]);
                    page.values()[hour] = value;
                    page.recorded()[hour] = recorded;
                    changed.accept(page.time(hour));
                }
            }
            String copy = key(Key.HOURLY_MEANS_REPLACED, given.asset(), page.start()) + Stored.sortable(recorded);
            if (replaced && store.get(copy) == null) {
                store.put(copy, before);
            }
            if (changed.getCount() > changes) {
                store.put(key(Key.HOURLY_MEANS, given.asset(), page.start()), page.bytes());
            }
        }
        return changed.getCount() == 0 ? new Period(0, 0) : new Period(changed.getMin(), changed.getMax() + Times.HOUR);
    }

    /** As they were known at a time, each dated by its hour's start. */
    Samples read(String stay, Period period, long asOf) {
        LongStream.Builder times = LongStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        pages(stay, period)
                .map(page -> asOf >= Times.END - 1 ? page : earlier(stay, page, asOf))
                .forEach(page -> {
                    for (int hour = 0; hour < HOURS; hour++) {
                        if (!Double.isNaN(page.values()[hour])
                                && page.recorded()[hour] <= asOf
                                && period.holds(page.time(hour))) {
                            times.add(page.time(hour));
                            values.add(page.values()[hour]);
                        }
                    }
                });
        return new Samples(times.build().toArray(), values.build().toArray(), 0);
    }

    private Page earlier(String stay, Page page, long asOf) {
        String copies = key(Key.HOURLY_MEANS_REPLACED, stay, page.start());
        return store.first(copies + Stored.sortable(asOf + 1), copies + '~', 1).stream()
                .map(item -> Page.of(item.value()))
                .findFirst()
                .orElse(page);
    }
}
