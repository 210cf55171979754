package org.ropetwin.stream.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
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
    @Test
    void aTwinDoesNotWaitForAFileThatHangsAndLearnsWhenItHasCome() {
        byte[] record = {1, 2, 3};
        byte[] file = new TallyFormat()
                .write(new RecordFormat.Label("a", "T", "kN"), List.of(record))
                .bytes();
        ArchivedRecords.Place place = new ArchivedRecords.Place(new ArchiveLayout("a", "T").name('l', 0, file), 0, 3);
        CompletableFuture<byte[]> answer = new CompletableFuture<>();
        ArchiveFiles hanging = (ArchiveFiles) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ArchiveFiles.class}, (proxy, get, name) -> answer.join());

        try (OpenFiles open = new OpenFiles(hanging, new ArchivePolicy(0, 1, new TallyFormat()), Clock.systemUTC())) {
            ArchivedRecords records = open.forTwins();
            assertThat(catchThrowableOfType(UnreadableFileException.class, () -> records.read(place)).reason)
                    .isEqualTo(Reason.SLOW);
            assertThat(records.hasNews(place.file(), Reason.SLOW)).isFalse();

            answer.complete(file);
            await().until(() -> records.hasNews(place.file(), Reason.SLOW));
            assertThat(records.read(place)).isEqualTo(record);
        }
    }
}
