package org.ropetwin.ingest.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.mechanics.BadInputException;

class FolderWatchTest implements FolderWatch.Receiver {
    private final List<String> stored = new ArrayList<>();
    private final Map<String, String> problems = new HashMap<>();
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private boolean away;
    private String refusedWord = "bad";
    private FolderWatch watch;

    @TempDir
    Path folder;

    @TempDir
    Path home;

    @Override
    public Optional<String> store(String name, Path copy) {
        if (away) {
            throw new UnavailableException("No service answers", null);
        }
        try {
            String text = Files.readString(copy, StandardCharsets.ISO_8859_1);
            if (text.contains(refusedWord)) {
                throw new BadInputException("line 2");
            }
            stored.add(name + "=" + text);
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void report(String name, String problem) {
        problems.put(name, problem);
    }

    @Override
    public void clear(String name) {
        problems.remove(name);
    }

    @BeforeEach
    void restart() {
        watch = new FolderWatch(
                new FolderListing(folder, List.of()),
                new FolderState(home.resolve("state.json")),
                this,
                Duration.ofSeconds(10),
                () -> now);
    }

    private void append(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(
                file, text, StandardCharsets.ISO_8859_1, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        Files.setLastModifiedTime(file, FileTime.from(now));
    }

    private void watchFor(int seconds) throws IOException {
        for (int i = 0; i < seconds; i += 5) {
            watch.look();
            now = now.plusSeconds(5);
        }
    }

    @Test
    void aFileIsSentOnceItRestsAndOnlyOnceAndIsLeftWhereItIs() throws IOException {
        for (String name : List.of("b.csv.part", ".b.csv.x7Yq", "b.tmp", "~$b.xlsx", ".staging/b.csv")) {
            append(name, "1\n");
        }
        for (int i = 0; i < 5; i++) {
            append("a.csv", i + "\n");
            watchFor(5);
        }
        assertThat(stored).isEmpty();
        watchFor(30);
        Files.move(folder.resolve("b.csv.part"), folder.resolve("b.csv"));
        restart();
        watchFor(30);
        append("a.csv", "");
        watchFor(30);
        assertThat(stored).containsExactly("a.csv=0\n1\n2\n3\n4\n", "b.csv=1\n");
        assertThat(folder.resolve("a.csv")).hasContent("0\n1\n2\n3\n4\n");
    }

    @Test
    void aLineWithNoEndWaitsAndIsLeftOutIfItLooksCut() throws IOException {
        append("cut.csv", "1,2000\n2,20");
        append("whole.csv", "1,2000.5\n2,990.5");
        watchFor(30);
        assertThat(stored).containsExactly("cut.csv=1,2000\n", "whole.csv=1,2000.5\n");
        assertThat(problems).isEmpty();
        watchFor(60);
        assertThat(stored).hasSize(3).endsWith("whole.csv=1,2000.5\n2,990.5");
        assertThat(problems).containsOnlyKeys("cut.csv");
        append("cut.csv", "10\n");
        watchFor(30);
        assertThat(stored).endsWith("cut.csv=1,2000\n2,2010\n");
        assertThat(problems).isEmpty();
    }

    @Test
    void aBadFileIsReportedHoldsNothingUpAndIsTriedAgain() throws IOException {
        append("1.csv", "bad\n");
        append("2.csv", "2\n");
        watchFor(30);
        assertThat(stored).containsExactly("2.csv=2\n");
        assertThat(problems).containsEntry("1.csv", "line 2");
        refusedWord = "worse";
        watchFor(60);
        assertThat(stored).endsWith("1.csv=bad\n");
        assertThat(problems).isEmpty();
    }

    @Test
    void aServiceThatIsAwayLosesNothingAndBlamesNoFile() throws IOException {
        append("a.csv", "1\n");
        away = true;
        assertThatThrownBy(() -> watchFor(30)).isInstanceOf(UnavailableException.class);
        away = false;
        watchFor(5);
        assertThat(stored).containsExactly("a.csv=1\n");
        assertThat(problems).isEmpty();
    }

    @Test
    void aFileThatIsAppendedToIsSentLessAndLessOftenButAtLeastHourly() throws IOException {
        for (int minute = 0; minute < 185; minute++) {
            append("slow.csv", minute + "\n");
            for (int i = 0; i < 12; i++) {
                append("restless.csv", "1\n");
                watchFor(5);
            }
        }
        assertThat(stored.stream().filter(sent -> sent.startsWith("restless"))).hasSize(3);
        assertThat(stored.stream().filter(sent -> sent.startsWith("slow"))).hasSizeBetween(8, 12);
        watchFor(3700);
        assertThat(stored).anyMatch(sent -> sent.endsWith("\n184\n"));
    }

    @Test
    void noVersionOfAFileThatIsWrittenOverIsMissed() throws IOException {
        for (int minute = 0; minute < 30; minute++) {
            Files.deleteIfExists(folder.resolve("latest.csv"));
            append("latest.csv", minute + "\n");
            watchFor(60);
        }
        assertThat(stored).hasSize(30);
    }

    @Test
    void linesOfUtf16AreKeptWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "\uFEFF1,10\r\n2,1", StandardCharsets.UTF_16LE);
        try (FileCopy copy = FileCopy.of(file, true)) {
            assertThat(Files.readString(copy.path(), StandardCharsets.UTF_16LE)).isEqualTo("\uFEFF1,10\r\n");
        }
    }
}
