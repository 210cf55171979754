package org.ropetwin.ingest.file.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.FileHead;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;
import org.ropetwin.ingest.file.text.ValueParser;

/**
 * The head of a text export from HBM's catman: a row each of names, units, starts ({@code T0 =}) and steps
 * ({@code dt =}), more rows about the amplifiers, and a blank line.
 *
 * @param data the first rows of numbers
 */
record CatmanHeader(
        char separator,
        List<FileColumn> columns,
        List<String> starts,
        List<String> steps,
        String saved,
        List<FileHead.Line> data) {
    static final String MARK = "HBM_CATMAN_DATAFILE";
    private static final Pattern TIME_CHANNEL =
            Pattern.compile("(?i)\\b(time|zeit|temps|tiempo|tempo)\\s+\\d+\\s+-\\s");
    private static final Pattern STEP = Pattern.compile("([\\d.,]+(?:[eE][-+]?\\d+)?)\\s*(ms|s|[u\u00b5\u03bc]s)?");

    static long timeChannelsIn(String line) {
        return TIME_CHANNEL.matcher(line).results().count();
    }

    static CatmanHeader of(TextInput text, ReadOptions options) {
        boolean full = text.firstLine().startsWith(MARK);
        char separator = options.separator != 0 ? options.separator : separator(text);
        List<FileHead.Line> lines = FileHead.all(text, separator, 2000);
        int names = 0;
        for (int i = 0; full && i < Math.min(20, lines.size()); i++) {
            names = lines.get(i).cells().get(0).matches("(CHANNELS|SEPARATOR|MAXLINES):.*") ? i + 1 : names;
        }
        if ((full && names == 0) || names + 1 >= lines.size()) {
            throw text.input.problem("the catman header is cut short. Export the file again");
        }
        int data = names + 1;
        // The header ends at a blank line. Rows within it may hold nothing but numbers.
        while (full
                && data < lines.size()
                && !(isNumbers(lines.get(data))
                        && lines.get(data).number() > lines.get(data - 1).number() + 1)) {
            data++;
        }
        if (!full || data == lines.size()) {
            data = lines.size();
            while (data > names + 1 && lines.get(data - 1).cells().stream().anyMatch(NumberParser::isNumber)) {
                data--;
            }
        }
        if (data == lines.size()) {
            throw new NoSeriesException(text.input, "there are no rows of numbers in it");
        }
        List<String> titles = lines.get(names).cells();
        List<FileHead.Line> facts = lines.subList(names + 1, data);
        List<String> units = facts.isEmpty()
                        || facts.get(0).number() > lines.get(names).number() + 1
                        || facts.get(0).cells().get(0).matches("T0\\s*=.*")
                ? List.of()
                : facts.get(0).cells();
        if (titles.size() > FileLimits.COLUMNS) {
            throw text.input.problem("there are more than " + FileLimits.COLUMNS + " columns");
        }
        List<FileColumn> columns = new ArrayList<>();
        for (int i = 0; i < CellSplitter.filled(titles); i++) {
            columns.add(FileColumn.titled(titles.get(i), i + 1, CellSplitter.at(units, i)));
        }
        return new CatmanHeader(
                separator,
                columns,
                row(facts, "T0"),
                row(facts, "dt"),
                full ? lines.get(1).cells().get(0) : "",
                lines.subList(data, lines.size()));
    }

    private static char separator(TextInput text) {
        String head = TextInput.decode(text.head, 0, Math.min(text.head.length, 4096));
        Matcher stated = Pattern.compile("SEPARATOR:\\s*(\\d{1,3})").matcher(head);
        if (stated.find() && Integer.parseInt(stated.group(1)) < 128) {
            return (char) Integer.parseInt(stated.group(1));
        }
        return head.indexOf('\t') >= 0 ? '\t' : head.indexOf(';') >= 0 ? ';' : ',';
    }

    private static boolean isNumbers(FileHead.Line line) {
        return line.cells().stream().anyMatch(NumberParser::isNumber)
                && line.cells().stream().allMatch(cell -> NumberParser.isNumber(cell) || ValueParser.isAbsent(cell));
    }

    private static List<String> row(List<FileHead.Line> facts, String key) {
        Pattern start = Pattern.compile(key + "\\s*=\\s*");
        for (FileHead.Line line : facts) {
            if (line.cells().stream().anyMatch(cell -> start.matcher(cell).lookingAt())) {
                return line.cells().stream()
                        .map(cell -> start.matcher(cell).lookingAt()
                                ? start.matcher(cell).replaceFirst("")
                                : "")
                        .toList();
            }
        }
        return List.of();
    }

    static boolean isTime(FileColumn column) {
        return TIME_CHANNEL.matcher(column.name()).lookingAt()
                || (column.unit().equals("s") && column.name().matches("(?i)(time|zeit|temps)\\b.*"));
    }

    /** The time channel of a signal: of those with its step, the nearest before it, else the first. */
    @Nullable
    FileColumn timeOf(FileColumn signal) {
        FileColumn found = null;
        for (FileColumn column : columns) {
            boolean alike = step(signal).isEmpty()
                    || step(column).isEmpty()
                    || step(column).equals(step(signal));
            if (isTime(column) && alike && (found == null || column.number() < signal.number())) {
                found = column;
            }
        }
        return found;
    }

    private String step(FileColumn column) {
        return CellSplitter.at(steps, column.number() - 1);
    }

    /** The step in microseconds, or 0. catman rounds it, as 0,83 ms for 1200 Hz, so a round rate that fits is preferred. */
    double periodMicros(FileColumn column) {
        Matcher step = STEP.matcher(step(column));
        double number = step.matches() ? NumberParser.POINT.parse(step.group(1).replace(',', '.')) : Double.NaN;
        if (!(number > 1e-9 && number < 1e12)) {
            return 0;
        }
        double unit = step.group(2) == null || step.group(2).equals("ms")
                ? 1e3
                : step.group(2).equals("s") ? 1e6 : 1;
        int decimals = new BigDecimal(step.group(1).replace(',', '.')).scale();
        double rate =
                new BigDecimal(1e6 / (number * unit)).round(new MathContext(3)).doubleValue();
        double coarse = new BigDecimal(rate).round(new MathContext(2)).doubleValue();
        for (double round : decimals < 2 ? new double[0] : new double[] {coarse, rate}) {
            if (Math.abs(1e6 / round / unit - number) <= 0.5 * Math.pow(10, -decimals)) {
                return 1e6 / round;
            }
        }
        return number * unit;
    }

    /** The local time of the channel's start, or null. Its date is written as the computer was set to. */
    @Nullable
    Long start(FileColumn column, Input input, ReadOptions options) {
        String start = CellSplitter.at(starts, column.number() - 1);
        if (start.isEmpty()) {
            return null;
        }
        Set<Long> possible = new LinkedHashSet<>();
        for (TimestampParser.Order order : options.dateOrder != null
                ? List.of(options.dateOrder)
                : List.of(TimestampParser.Order.DMY, TimestampParser.Order.MDY)) {
            TimestampParser stamp = new TimestampParser(order);
            boolean dated = stamp.parse(start) && stamp.hasDate;
            long micros = stamp.micros;
            boolean fits = options.dateOrder != null || order == TimestampParser.Order.DMY || stamp.needsOrder;
            boolean savedFits = !new TimestampParser(null).parse(saved) || stamp.parse(saved);
            if (dated && fits && (savedFits || options.dateOrder != null)) {
                possible.add(micros);
            }
        }
        if (possible.size() != 1) {
            throw input.problem("the start 'T0 =" + TextInput.shown(start) + "' "
                    + (possible.isEmpty() ? "is not a date in a known form" : "could have the day or the month first")
                    + ". Give --date-order dmy, mdy or ymd");
        }
        return possible.iterator().next();
    }
}
