package org.ropetwin.cli.backup;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.kafka.common.utils.Utils;
import org.ropetwin.cli.backup.copy.ArchiveCopies;
import org.ropetwin.cli.backup.copy.BackupManifest;
import org.ropetwin.cli.backup.copy.BackupResult;
import org.ropetwin.cli.backup.copy.BackupSource;
import org.ropetwin.cli.backup.copy.BackupZip;
import org.ropetwin.cli.backup.copy.SeenFiles;
import org.ropetwin.cli.serve.DataFolder;
import org.ropetwin.core.Json;
import org.ropetwin.mechanics.BadInputException;

/** Checks a backup, or makes a data folder from it. */
final class Restoration {
    private Restoration() {}

    static BackupResult check(Path file) throws IOException {
        try (BackupZip zip = open(file)) {
            BackupManifest manifest = zip.manifest();
            BackupResult result = BackupResult.of(file, null, manifest, zip.verify());
            return manifest == null ? result : result.with(new ArchiveCopies(file, manifest).verify(), List.of());
        } catch (ZipException e) {
            throw new BadInputException(damaged(file, e), e);
        }
    }

    /**
     * Nothing takes its place in the folder until every file of the zip has passed its checksum.
     *
     * @param wanted says where the archive is to go
     */
    static BackupResult restore(Path file, Path data, BackupSource wanted) throws IOException {
        try (BackupZip zip = open(file)) {
            BackupManifest manifest = zip.manifest();
            Path draft = Files.createDirectory(empty(data).resolve("restoring"));
            try {
                BackupResult result =
                        BackupResult.of(file, data.toString(), manifest, zip.readInto(name -> create(draft, name)));
                if (manifest != null) {
                    result = result.with(
                            new ArchiveCopies(file, manifest).restoreInto(wanted.archive(draft)),
                            whereTheArchiveIs(manifest, wanted, data));
                    SeenFiles.add(draft, manifest.archiveFiles().keySet());
                    if (wanted.archiveFolder() != null || manifest.source().archiveInS3()) {
                        // For a backup that is made before the first start.
                        Files.write(
                                draft.resolve(BackupSource.NAME),
                                Json.bytes(manifest.source().archiveInS3() ? manifest.source() : wanted));
                    }
                }
                moveIn(draft, data);
                return result;
            } finally {
                Utils.delete(draft.toFile());
            }
        } catch (ZipException e) {
            throw new BadInputException(damaged(file, e) + " Nothing was restored.", e);
        }
    }

    private static List<String> whereTheArchiveIs(BackupManifest manifest, BackupSource wanted, Path data) {
        String before = manifest.source().archiveFolder();
        if (manifest.archiveFiles().isEmpty()
                || (!wanted.archiveInS3() && (before == null || wanted.archiveFolder() != null))) {
            return List.of();
        }
        return List.of("The archive's files are now in " + wanted.archive(data).root()
                + (wanted.archiveInS3()
                        ? ". Copy them to the bucket that archive.s3 names."
                        : ", not in " + before + ". Start without archive.folder, or move them to where it points."));
    }

    private static String damaged(Path file, ZipException e) {
        return file + " is damaged or is not a backup: " + e.getMessage() + ".";
    }

    private static BackupZip open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + ": no such file.");
        }
        BackupZip zip = new BackupZip(file);
        try {
            String format = zip.beginningOf(DataFolder.FORMAT_FILE);
            if (format == null) {
                throw new BadInputException(file + " is not a ropetwin backup.");
            }
            DataFolder.checkFormat(file.toString(), format);
            return zip;
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    private static Path empty(Path data) throws IOException {
        if (!Files.exists(data)) {
            DataFolder.keepPrivate(Files.createDirectories(data));
        }
        try (Stream<Path> there = Files.isDirectory(data) ? Files.list(data) : Stream.of(data)) {
            if (there.anyMatch(path -> !path.endsWith("lost+found"))) {
                throw new BadInputException(
                        data + " is not empty, and data is never written over. Give a new folder with --data.");
            }
        }
        return data.toAbsolutePath().normalize();
    }

    private static OutputStream create(Path folder, String name) throws IOException {
        Path file = folder.resolve(name).normalize();
        if (!file.startsWith(folder) || !FolderBackup.kept(folder.relativize(file))) {
            throw new ZipException(name + " has no place in a data folder");
        }
        Files.createDirectories(file.getParent());
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        return new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16) {
            @Override
            public void close() throws IOException {
                try (channel) {
                    flush();
                    channel.force(true);
                }
            }
        };
    }

    /** The format file goes last: without it, {@code serve} refuses the folder. */
    private static void moveIn(Path draft, Path data) throws IOException {
        try (Stream<Path> parts = Files.list(draft)) {
            for (Path part :
                    parts.filter(path -> !path.endsWith(DataFolder.FORMAT_FILE)).toList()) {
                DataFolder.keepPrivate(Files.move(part, data.resolve(part.getFileName())));
            }
        }
        Files.move(draft.resolve(DataFolder.FORMAT_FILE), data.resolve(DataFolder.FORMAT_FILE));
    }
}
