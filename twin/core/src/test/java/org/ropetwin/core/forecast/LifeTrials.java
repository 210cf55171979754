package org.ropetwin.core.forecast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.TwinView;

/**
 * Forecasts from stretches of a site's daily damage, each held against the life that the days after it give. The days
 * go round when they run out.
 *
 * @param daily of whole years from {@code start}; not a number where nothing was measured
 */
record LifeTrials(long start, double[] daily) {
    /** The Miner sum of a mean year. */
    private static final double YEARLY = 0.01;

    /** {@code width} is the median of the range's high end over its low end, and {@code withinFour} the share where that is 4 or less. */
    record Score(int trials, double held, double shorter, double width, double withinFour) {}

    /** The record comes after {@code servedYears} that were not measured, and the lives left are at the mean rate. */
    record Case(boolean live, int recordDays, int servedYears, List<Integer> yearsLeft, String keys, double slope) {
        Case(boolean live, int recordDays) {
            this(live, recordDays, 0, List.of(2, 3, 4, 5), "", 3);
        }
    }

    LifeTrials {
        double mean = Arrays.stream(daily).filter(Double::isFinite).average().orElseThrow();
        daily = Arrays.stream(daily).map(day -> day / mean * YEARLY / 365.25).toArray();
    }

    /** Dates and values, one day to a line. */
    static LifeTrials read(Path csv) throws IOException {
        List<String> lines = Files.readAllLines(csv);
        long start = Times.parse("date", lines.get(1).substring(0, 10));
        double[] daily = new double[(int) Math.round(Math.round(lines.size() / 365.25) * 365.25)];
        Arrays.fill(daily, Double.NaN);
        for (String line : lines.subList(1, lines.size())) {
            int day = (int) ((Times.parse("date", line.substring(0, 10)) - start) / Times.DAY);
            if (day < daily.length && !line.substring(11).isBlank()) {
                daily[day] = Double.parseDouble(line.substring(11));
            }
        }
        return new LifeTrials(start, daily);
    }

    /** A simulated site: log-normal days with this deviation, storms that last about two days, and years that differ by 10 %. */
    static LifeTrials simulated(long seed, int years, double winterOverSummer, double deviation) {
        Random random = new Random(seed);
        double[] ofYears = IntStream.range(0, years + 1)
                .mapToDouble(year -> 0.1 * random.nextGaussian())
                .toArray();
        double[] daily = new double[(int) Math.round(years * 365.25)];
        double weather = 0;
        for (int day = 0; day < daily.length; day++) {
            weather = 0.6 * weather + 0.8 * random.nextGaussian();
            double season = Math.log(winterOverSummer) / 2 * Math.cos(2 * Math.PI * day / 365.25);
            daily[day] = Math.exp(season + deviation * weather + ofYears[(int) (day / 365.25 + 0.5)]);
        }
        return new LifeTrials(Times.parse("start", "1980-01-01"), daily);
    }

    /** One trial every so many days. Those with under a week of data give no date, and are left out. */
    Score run(Case tried, int every) {
        int held = 0;
        int shorter = 0;
        List<Double> widths = new ArrayList<>();
        for (int first = 0; first < daily.length; first += every) {
            int end = first + tried.recordDays();
            int installed = first - (int) (365.25 * tried.servedYears());
            double left = YEARLY
                    * tried.yearsLeft().get(first / every % tried.yearsLeft().size());
            double capacity =
                    IntStream.range(installed, end).mapToDouble(this::truth).sum() + left;
            double[] record =
                    IntStream.range(first, end).mapToDouble(this::measured).toArray();
            String keys = tried.keys() + (installed < first ? "\ninstalled: " + Times.date(time(installed)) : "");
            TwinView.Forecast forecast = new DailyLine(tried.live(), time(first), capacity, keys, tried.slope())
                    .days(time(first), record)
                    .twin()
                    .forecast();
            if (forecast != null && !forecast.shortRecord()) {
                double life = life(end, left);
                double low = daysFrom(end, forecast.earliest());
                double high = daysFrom(end, forecast.latest());
                held += life >= low && life <= high ? 1 : 0;
                shorter += life < low ? 1 : 0;
                widths.add(high / low);
            }
        }
        widths.sort(null);
        int trials = widths.size();
        return new Score(
                trials,
                (double) held / trials,
                (double) shorter / trials,
                widths.get(trials / 2),
                (double) widths.stream().filter(width -> width <= 4).count() / trials);
    }

    private long time(int day) {
        return start + day * Times.DAY;
    }

    private double daysFrom(int day, String date) {
        return date == null ? Double.POSITIVE_INFINITY : (double) (Times.parse("date", date) - time(day)) / Times.DAY;
    }

    private double measured(int day) {
        return daily[Math.floorMod(day, daily.length)];
    }

    /** The sea did not stop in a gap: it is given the same day of the next year that has one. */
    private double truth(int day) {
        return Double.isNaN(measured(day)) ? truth(day + 365) : measured(day);
    }

    private double life(int from, double left) {
        int day = from;
        double sum = 0;
        for (; sum + truth(day) < left; day++) {
            sum += truth(day);
        }
        return day - from + (left - sum) / truth(day);
    }
}
