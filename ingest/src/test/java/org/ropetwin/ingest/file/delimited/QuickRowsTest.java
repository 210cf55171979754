package org.ropetwin.ingest.file.delimited;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ropetwin.ingest.file.Read;
import org.ropetwin.ingest.file.Specimens;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.TextLayout;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.text.NoValue;
import org.ropetwin.ingest.file.text.TextRecords;
import org.ropetwin.mechanics.BadInputException;

/** Holds the byte-level, parallel reader to the plain one, and both to the JDK's parser of numbers. */
class QuickRowsTest {
    private static final List<String> ODD = List.of(
            "",
            " ",
            "NaN",
            "nan",
            "nano",
            "-",
            "#N/A",
            "1e",
            "1e5",
            "1E-400",
            "1e400",
            "-0",
            ".",
            "5.",
            ".5",
            "+7",
            "1.2.3",
            "1,5",
            "\"4\"",
            "\"4",
            "4\"",
            "\"4\"5",
            "\" 4 \"",
            "\"a\nb\"",
            "\"a\"\"\"",
            "0x10",
            "1d2",
            "12345678901234567890",
            "0.1234567890123456789",
            "inf",
            " 3 ",
            "\t",
            "#",
            "/",
            "\u00a0",
            "1 234",
            "-9999",
            "00:00",
            "10:20:30.5",
            "2026-02-30",
            "2026-01-31 12:00:00Z",
            "\r",
            "\n",
            "---");

    private static String number(Random random, char mark) {
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(8) - 2);
        String format = List.of("%.0f", "%.4f", "%.12f", "%.5E", "%.17e", "%s").get(random.nextInt(6));
        return String.format(Locale.ROOT, format, value).replace('.', mark);
    }

    @Property(tries = 600, seed = "8")
    void readsWhatThePlainReaderReadsAndRefusesWhatItRefuses(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String separator = List.of(",", ";", "\t", " ", "|").get(random.nextInt(5));
        char mark = separator.equals(",") || random.nextBoolean() ? '.' : ',';
        String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
        int timeForm = random.nextInt(4);
        StringBuilder text = new StringBuilder(
                String.join(separator, List.of("note", "time", "time", "date").get(timeForm), "clock", "a", "b", "c")
                        + end);
        for (int row = 0; row < 120; row++) {
            String timestamper = String.format(Locale.ROOT, "12:%02d:%02d", row / 60, row % 60);
            List<String> cells = new ArrayList<>(List.of(
                    List.of("x", row + "" + mark + "5", "2026-01-31T" + timestamper + "Z", "31.01.2026")
                            .get(timeForm),
                    timeForm == 3 ? timestamper : "y",
                    number(random, mark),
                    number(random, mark),
                    number(random, mark)));
            if (row > 60 && random.nextInt(25) == 0) {
                cells.set(random.nextInt(5), ODD.get(random.nextInt(ODD.size())));
            }
            text.append(String.join(separator, cells)).append(end);
        }
        ReadOptions options = Read.options("separator=" + separator, "decimal=" + mark, "missing=-9999");
        TextLayout layout = TextLayout.sniff(
                new TextInput(input(text.substring(0, text.indexOf(end, 1200) + end.length()))), options);
        List<FileColumn> wanted = List.of(
                layout.header().columns().get(4), layout.header().columns().get(2));
        TextInput whole = new TextInput(input(text.toString()));
        assertThat(quickly(whole, layout, wanted, 1 + random.nextInt(3000))).isEqualTo(plainly(whole, layout, wanted));
    }

    /** Long runs of rows in one layout, with a stray byte here and there. */
    @Property(tries = 600, seed = "16")
    void readsAlignedRowsAsThePlainReaderDoes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Dialect dialect = Dialect.draw(random, List.of(",", ";", "\t", " "));
        String mark = dialect.mark();
        String timeShape = shape(random, mark).replace("-", "");
        StringBuilder rows = new StringBuilder();
        for (int run = 0; run < 3; run++) {
            dialect.row(timeShape, shape(random, mark), "x#", shape(random, mark))
                    .repeat(random.nextInt(400))
                    .chars()
                    .forEach(each -> rows.append((char) (each == '#' ? '0' + random.nextInt(10) : each)));
        }
        scatter(random, random.nextInt(3), "/:-.,; e\t\r\n07\u0010\u00b5", rows);
        assertReadAlike(random, dialect, rows, "missing=-7");
    }

    /** Plain decimals of any length, with a stray byte here and there. */
    @Property(tries = 600, seed = "32")
    void readsUnevenRowsAsThePlainReaderDoes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Dialect dialect = Dialect.draw(random, List.of(",", ";", "\t"));
        StringBuilder rows = new StringBuilder();
        int longest = 2 + random.nextInt(10);
        for (int cell = 0; cell < 2400; cell++) {
            rows.append(random.nextInt(4) == 0 ? "-" : "")
                    .append(digits(random, 1 + random.nextInt(longest)))
                    .append(random.nextInt(5) == 0 ? "" : dialect.mark() + digits(random, random.nextInt(longest)))
                    .append(cell % 4 == 3 ? dialect.end() : dialect.separator());
        }
        scatter(random, random.nextInt(4), "/:-.,; e\t\r\n\"#07\u0010\u00b5", rows);
        assertReadAlike(random, dialect, rows);
    }

    /** How a file of four columns is written. {@code time} heads the first, and is n if that holds no time. */
    private record Dialect(String separator, String mark, String end, String time) {
        static Dialect draw(Random random, List<String> separators) {
            String separator = separators.get(random.nextInt(separators.size()));
            return new Dialect(
                    separator,
                    separator.equals(",") || random.nextBoolean() ? "." : ",",
                    List.of("\n", "\r\n", "\r").get(random.nextInt(3)),
                    List.of("n", "time_s", "time_ms", "time_h").get(random.nextInt(4)));
        }

        String row(String... cells) {
            return String.join(separator, cells) + end;
        }
    }

    private static void scatter(Random random, int count, String strays, StringBuilder rows) {
        for (int stray = 0; stray < count && !rows.isEmpty(); stray++) {
            rows.setCharAt(random.nextInt(rows.length()), strays.charAt(random.nextInt(strays.length())));
        }
    }

    /** The rows follow a clean start, from which the layout is taken. */
    private static void assertReadAlike(Random random, Dialect dialect, CharSequence rows, String... more)
            throws IOException {
        StringBuilder start = new StringBuilder(dialect.row(dialect.time(), "a", "b", "c"));
        for (int row = 0; row < 50; row++) {
            start.append(dialect.row("" + row, "1", "2", "3"));
        }
        ReadOptions options = Read.options(Stream.concat(
                        Stream.of(
                                "separator=" + dialect.separator(),
                                "decimal=" + dialect.mark(),
                                "time-column=" + (dialect.time().equals("n") ? "none" : dialect.time())),
                        Stream.of(more))
                .toArray(String[]::new));
        TextLayout layout = TextLayout.sniff(new TextInput(input(start.toString())), options);
        List<FileColumn> wanted = List.of(
                layout.header().columns().get(3), layout.header().columns().get(1));
        TextInput whole = new TextInput(input(start.append(rows) + dialect.end()));

        assertThat(quickly(whole, layout, wanted, 1 + random.nextInt(40_000)))
                .isEqualTo(plainly(whole, layout, wanted));
    }

    private static String digits(Random random, int count) {
        return random.ints(count, 0, 10).mapToObj(String::valueOf).collect(Collectors.joining());
    }

    /** A number with # for each digit. */
    private static String shape(Random random, String mark) {
        int places = random.nextInt(11);
        String number = (random.nextInt(3) == 0 ? "-" : "")
                + "#".repeat(random.nextInt(random.nextBoolean() ? 3 : 13) + (places == 0 ? 1 : 0))
                + (places == 0 && random.nextBoolean() ? "" : mark + "#".repeat(places));
        return List.of(number, number, number, " " + number, '"' + number + '"', number + "E-0#")
                .get(random.nextInt(6));
    }

    private static List<String> quickly(TextInput text, TextLayout layout, List<FileColumn> wanted, int pieceBytes)
            throws IOException {
        List<String> found = new ArrayList<>();
        try {
            LineBlockReader.read(text, layout, Selection.of(wanted), pieceBytes, block -> {
                for (int i = 0; i < block.rows.size; i++) {
                    found.add(row(block.rows, i, block.rows.line(i)));
                }
            });
        } catch (BadInputException e) {
            found.add(e.getMessage());
        }
        return found;
    }

    private static List<String> plainly(TextInput text, TextLayout layout, List<FileColumn> wanted) throws IOException {
        List<String> found = new ArrayList<>();
        PlainRows plain = new PlainRows(layout, Selection.of(wanted));
        RowBatch rows = new RowBatch(2, 1);
        try (TextRecords records = new TextRecords(text, layout.head().separator())) {
            while (records.next()) {
                try {
                    if (!records.comment()
                            && Set.of(PlainRows.Outcome.READ, PlainRows.Outcome.SHORT)
                                    .contains(plain.read(records.cells(), true, rows))) {
                        found.add(row(rows, 0, records.line));
                    }
                } catch (PlainRows.Fault e) {
                    throw text.input.problem(records.line, e.getMessage());
                }
            }
        } catch (BadInputException e) {
            found.add(e.getMessage());
        }
        return found;
    }

    private static String row(RowBatch rows, int i, long line) {
        return line + ": " + rows.times[i] + " " + rows.values[0][i] + " " + rows.values[1][i] + " "
                + NoValue.UNREAD.marks(rows.values[0][i]) + " " + NoValue.UNREAD.marks(rows.values[1][i]);
    }

    @Test
    void everyNumberIsTheNearestDouble() throws IOException {
        Random random = new Random(754);
        List<String> numbers =
                Stream.generate(() -> number(random, '.')).limit(30_000).toList();
        TextInput text = new TextInput(input("tension\n" + String.join("\n", numbers) + "\n"));
        TextLayout layout = TextLayout.sniff(text, ReadOptions.NONE);
        DoubleStream.Builder read = DoubleStream.builder();
        LineBlockReader.read(
                text,
                layout,
                Selection.of(layout.channels()),
                10_000,
                block -> Arrays.stream(block.rows.values[0], 0, block.rows.size).forEach(read));
        assertThat(read.build().toArray())
                .isEqualTo(numbers.stream().mapToDouble(Double::parseDouble).toArray());
    }

    private static Input input(String text) {
        return new Input("text", text.length()) {
            @Override
            public InputStream open() {
                return new ByteArrayInputStream(Specimens.utf8(text));
            }
        };
    }
}
