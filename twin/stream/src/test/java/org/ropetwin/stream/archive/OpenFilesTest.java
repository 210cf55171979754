package org.ropetwin.stream.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.archive.ArchiveFiles;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.RecordFormat;
import org.ropetwin.core.archive.TallyFormat;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archive.UnreadableFileException.Reason;
import org.ropetwin.core.archiving.ArchivePolicy;

class OpenFilesTest {
    private final Map<String, byte[]> files = new HashMap<>();

    private ArchivedRecords.Place file(int number) {
        byte[] bytes = new TallyFormat()
                .write(new RecordFormat.Label("a", "T", "kN"), List.of(new byte[] {(byte) number}))
                .bytes();
        String name = new ArchiveLayout("a", "T").name('l', number, bytes);
        files.put(name, bytes);
        return new ArchivedRecords.Place(name, 0, 1);
    }

    /** It keeps as few files open as it can. {@code delay} runs before each is given. */
    private OpenFiles open(Runnable delay) {
        ArchiveFiles slow = (ArchiveFiles) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ArchiveFiles.class}, (proxy, get, name) -> {
                    delay.run();
                    return files.get((String) name[0]);
                });
        return new OpenFiles(slow, new ArchivePolicy(0, 1, new TallyFormat()), 0, Clock.systemUTC());
    }

    @Test
    void aTwinDoesNotWaitForAFileThatHangsAndLearnsWhenItHasCome() {
        ArchivedRecords.Place place = file(7);
        CompletableFuture<Void> answer = new CompletableFuture<>();
        try (OpenFiles open = open(answer::join)) {
            ArchivedRecords records = open.forTwins();
            assertThat(catchThrowableOfType(UnreadableFileException.class, () -> records.read(place)).reason)
                    .isEqualTo(Reason.SLOW);
            assertThat(records.hasNews(place.file(), Reason.SLOW)).isFalse();

            answer.complete(null);
            await().until(() -> records.hasNews(place.file(), Reason.SLOW));
            assertThat(records.read(place)).containsExactly(7);
        }
    }

    @Test
    void aStepThatNeedsMoreSlowFilesThanStayOpenEndsAllTheSame() {
        List<ArchivedRecords.Place> places =
                IntStream.range(0, 20).mapToObj(this::file).toList();
        try (OpenFiles open = open(() -> LockSupport.parkNanos(40_000_000))) {
            ArchivedRecords records = open.forTwins();
            await().atMost(Duration.ofMinutes(2))
                    .ignoreException(UnreadableFileException.class)
                    .untilAsserted(() -> assertThat(places.stream()
                                    .mapToInt(place -> records.read(place)[0])
                                    .sum())
                            .isEqualTo(190));
        }
    }
}
