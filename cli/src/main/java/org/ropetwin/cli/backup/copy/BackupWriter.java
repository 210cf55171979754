package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a backup. It takes its name only once it has been read back and all its archive files are beside it. */
public final class BackupWriter {
    /** Ends the name of a backup that lacks something, so that nobody takes it for a whole one. */
    public static final String INCOMPLETE = ".incomplete";

    public interface Zipper {
        void write(OutputStream out) throws IOException;
    }

    private final Path file;
    private final String series;

    /** The drafts that a killed backup of the same {@code series} left are cleared away. */
    public BackupWriter(Path file, String series) {
        this.file = file;
        this.series = series;
    }

    /** The cut's files are in {@code folder}. */
    public BackupResult write(Path data, Path folder, Cut cut, @Nullable BackupManifest manifest) throws IOException {
        BackupSource source = BackupSource.read(data);
        boolean sharesDisk =
                cut.running() && Files.getFileStore(data).equals(Files.getFileStore(Drafts.folderOf(file)));
        return write(
                data.toString(),
                out -> BackupZip.write(folder, cut, manifest, out),
                source.archive(data)::open,
                // Twice, so that the service has room to grow before it turns readings away.
                sharesDisk ? 2 * source.freeDiskBytes() : 0);
    }

    public BackupResult write(String from, Zipper zipper, ArchiveCopies.Originals originals, long keepFreeBytes)
            throws IOException {
        Drafts drafts = new Drafts(Drafts.folderOf(file), series, keepFreeBytes);
        Path draft = drafts.create();
        try {
            try (OutputStream out = drafts.write(draft)) {
                zipper.write(out);
            }
            BackupManifest manifest;
            BackupResult result;
            try (BackupZip zip = new BackupZip(draft)) {
                manifest = zip.manifest();
                result = BackupResult.of(file, from, manifest, zip.verify());
            }
            ArchiveCopies.Added added = manifest == null
                    ? new ArchiveCopies.Added(0, List.of(), List.of())
                    : new ArchiveCopies(file, manifest).add(originals, drafts);
            result = result.with(added.faults(), added.warnings());
            if (Files.exists(file)) {
                throw new IOException(file + " has appeared meanwhile, and a backup is never written over");
            }
            Path named = result.faults().isEmpty() ? file : file.resolveSibling(file.getFileName() + INCOMPLETE);
            Drafts.name(draft, named);
            return result.savedAs(named, added.files());
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
