package org.ropetwin.stream.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderFilesTest extends ArchiveFilesContract {
    @TempDir
    Path temp;

    @Override
    FolderFiles files() {
        return new FolderFiles(temp.resolve("archive"));
    }

    @Test
    void removesADraftLeftByACrashButNotOneBeingWritten() throws IOException {
        Path root = Files.createDirectories(temp.resolve("archive"));
        Files.setLastModifiedTime(Files.write(root.resolve("old.partial"), ONE), FileTime.fromMillis(1_000));
        Files.write(root.resolve("new.partial"), ONE);
        files().put("file", ONE);
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("file", "new.partial");
        assertThat(files().list("")).containsExactly("file");
    }

    @Test
    void aFileInPlaceOfTheFolderIsAWrongSetting() throws IOException {
        files().check();
        Files.write(temp.resolve("archive"), ONE);
        assertThatIOException().isThrownBy(files()::check).withMessageStartingWith("archive.folder: ");
        assertThatIOException().isThrownBy(() -> files().put("a/1", ONE)).withMessageContaining(temp.toString());
    }

    @Test
    void noNameLeadsOutOfTheFolder() {
        assertThatIllegalArgumentException().isThrownBy(() -> files().put("a/../../out", ONE));
    }
}
