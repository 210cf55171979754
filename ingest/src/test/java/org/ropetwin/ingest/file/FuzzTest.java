package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Json;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.BadInputException;

/**
 * Damages a specimen of each format at random. It must be read, with rising times and finite values, or refused as bad
 * input. For a longer hunt, set -Dfuzz.runs and -Dfuzz.seed.
 */
class FuzzTest {
    private static final List<String> WORDS = List.of(
            "\n",
            "\r",
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "#",
            "-",
            ".",
            ":",
            "/",
            "=",
            "\\",
            "e",
            "e99",
            "e308",
            "0",
            "9999999999",
            "NaN",
            "inf",
            "(",
            ")",
            "[s]",
            "\0",
            "\u00ff\u00ff\u00ff\u007f",
            "time",
            "date",
            "X_Value",
            "Channels",
            "_time",
            "sep=",
            "TOA5",
            "03/04/2026",
            "24:00:00",
            "+14:00",
            "0000-01-01",
            "---\n");
    private static final List<String> OPTIONS = List.of(
            "rate=2",
            "rate=1e6",
            "rate=1e-8",
            "zone=Europe/Oslo",
            "sort=true",
            "decimal=comma",
            "separator=space",
            "separator=none",
            "time-column=2",
            "time-column=none",
            "time-unit=days",
            "time-unit=serial",
            "date-order=ymd",
            "missing=10",
            "label-column=1",
            "quality-column=2",
            "start=9999-12-31");

    @TempDir
    Path folder;

    @Test
    void damagedFilesAreReadOrRefused() throws IOException {
        Map<String, byte[]> all = Specimens.all(folder);

        List<byte[]> specimens = new ArrayList<>(all.values());
        specimens.add(Specimens.sima(0.1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10));
        specimens.add(Specimens.utf8("Log\nDate;Time;Kraft [kN]\n"
                + IntStream.range(10, 30)
                        .mapToObj(i -> "25.10.2026;02:59:" + i / 2 * 2 + ";1." + i + "0,5\n")
                        .collect(Collectors.joining())));
        specimens.add(Specimens.utf8("  Time  F1  F2\n  (s) (N) (N)\n"
                + IntStream.range(0, 20)
                        .mapToObj(i -> String.format(Locale.ROOT, " %.3f 0.1%dE+07 -5\n", i / 3.0, i))
                        .collect(Collectors.joining())));
        specimens.add(Specimens.utf8("force\n10,5\n\n20\n30,25\n"));
        specimens.add(Specimens.utf8(LoggerHabitsTest.CATMAN));
        specimens.add(
                Specimens.utf8(
                        "tag,kind,time,value,unit,quality\nA,x,0,1,kN,192\nB,y,0,7 N,N,0\nA,x,1,2,MN,192\nB,y,1,Bad,N,192\nTotal,,,9,,\n"));
        Random random = new Random(Long.getLong("fuzz.seed", 4));
        Map<String, String> findings = new TreeMap<>();
        int runs = Integer.getInteger("fuzz.runs", 4000);
        int read = 0;
        for (int run = 0; run < runs; run++) {
            String damaged = damage(
                    new String(specimens.get(random.nextInt(specimens.size())), StandardCharsets.ISO_8859_1), random);
            String[] options =
                    random.nextBoolean() ? new String[0] : new String[] {OPTIONS.get(random.nextInt(OPTIONS.size()))};
            Path file = Read.write(folder.resolve("damaged"), damaged.getBytes(StandardCharsets.ISO_8859_1));
            try {
                check(
                        Collections.nCopies(random.nextInt(8) == 0 ? 2 : 1, file),
                        Read.options(options),
                        random.nextInt(8) == 0);
                read++;
            } catch (BadInputException e) {
                assertThat(e.getMessage()).isNotBlank();
            } catch (RuntimeException | AssertionError e) {
                String place = Arrays.stream(e.getStackTrace())
                        .map(String::valueOf)
                        .filter(frame -> frame.contains("ropetwin"))
                        .findFirst()
                        .orElse("");
                findings.putIfAbsent(place, e + " " + List.of(options) + " " + Json.tree(damaged) + "\n");
            }
        }
        assertThat(findings).isEmpty();
        assertThat(read).as("files that were still readable").isBetween(runs / 10, runs * 9 / 10);
    }

    @Test
    void aZipWhoseMemberHasADamagedNameIsRefused() throws IOException {
        String zip =
                new String(Specimens.zip(Map.of("log.csv", Specimens.utf8("t,F\n0,1\n"))), StandardCharsets.ISO_8859_1);
        Path file = Read.write(
                folder.resolve("a.zip"), zip.replace("log.csv", "lo\u00ff.csv").getBytes(StandardCharsets.ISO_8859_1));
        assertThatThrownBy(() -> check(List.of(file), Read.options(), false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a.zip");
    }

    private static void check(List<Path> files, ReadOptions options, boolean asTable) {
        if (asTable) {
            SheetTable table = SheetTable.read(files.get(0), options);
            table.rows().forEach(row -> table.parse(row.cell(table.headerIndex())));
            return;
        }
        try (LoadHistory history = LoadHistory.open(files, options)) {
            history.inspect();
            Map<FileColumn, Long> last = new HashMap<>();
            history.read(history.channels(), (column, block) -> {
                for (int i = 0; i < block.size(); i++) {
                    Long before = last.put(column, block.times()[i]);
                    if ((before != null && before >= block.times()[i]) || Double.isInfinite(block.values()[i])) {
                        throw new AssertionError("a time that does not rise, or an infinite value");
                    }
                }
            });
        }
    }

    private static String damage(String specimen, Random random) {
        StringBuilder text = new StringBuilder(specimen);
        for (int edits = 1 + random.nextInt(4); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int to = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 3 : 40));
            String word = WORDS.get(random.nextInt(WORDS.size()));
            switch (random.nextInt(7)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
                case 2 -> text.insert(at, word);
                case 3 -> text.replace(at, Math.min(text.length(), at + word.length()), word);
                case 4 -> text.delete(at, to);
                case 5 -> text.insert(random.nextInt(text.length()), text.substring(at, to));
                default -> text.setLength(Math.max(at, text.length() - 30));
            }
        }
        return text.toString();
    }
}
