package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/** The archive's files in the folder beside a backup. Nothing is ever deleted there. Faults are given as sentences. */
public final class ArchiveCopies {
    public static final String FOLDER = "ropetwin-archive-files";

    public interface Originals {
        /** Null if there is no such file. */
        @Nullable
        InputStream open(String name) throws IOException;
    }

    /** {@code warnings} are faults of the service's archive that the backup does not share. */
    record Added(int files, List<String> faults, List<String> warnings) {}

    private final Path root;
    private final BackupManifest manifest;

    public ArchiveCopies(Path backup, BackupManifest manifest) {
        root = Drafts.folderOf(backup).resolve(FOLDER);
        this.manifest = manifest;
    }

    /** Copies what is new. A copy of the right size was checked when it was made, and is not read again. */
    Added add(Originals originals, Drafts drafts) throws IOException {
        int added = 0;
        List<String> faults = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        if (!manifest.archiveFiles().isEmpty() && !Files.exists(root)) {
            // A temporary folder is private.
            Drafts.folders(Files.move(Files.createTempDirectory(Drafts.folderOf(root), "." + FOLDER), root));
        }
        for (Map.Entry<String, Long> file : manifest.archiveFiles().entrySet()) {
            String name = file.getKey();
            Path copy = root.resolve(name);
            if (Files.isRegularFile(copy) && Files.size(copy) == file.getValue()) {
                continue;
            }
            boolean soundCopy = ArchiveOnDisk.holds(copy, name);
            String fault = soundCopy
                    ? file.getValue() == BackupManifest.LOST ? "is missing" : "is damaged"
                    : copy(originals, name, copy, drafts);
            if (fault == null) {
                added++;
            } else if (soundCopy) {
                warnings.add(name + " " + fault + " in the service's archive. Put it back from " + root + ".");
            } else {
                faults.add(name + " " + fault + " in the service's archive.");
            }
        }
        return new Added(added, faults, warnings);
    }

    /** Gives what is wrong with the original, or null once the copy has been read back and has its name. */
    private static @Nullable String copy(Originals originals, String name, Path target, Drafts drafts)
            throws IOException {
        Path draft = drafts.create();
        try {
            try (OutputStream out = drafts.write(draft)) {
                byte[] bytes;
                try (InputStream in = originals.open(name)) {
                    if (in == null) {
                        return "is missing";
                    }
                    bytes = in.readAllBytes();
                } catch (ClosedByInterruptException stopping) {
                    throw stopping;
                } catch (IOException e) {
                    return "cannot be read (" + e.getMessage() + ")";
                }
                out.write(bytes);
            }
            if (!ArchiveOnDisk.holds(draft, name)) {
                return "is damaged";
            }
            Drafts.name(draft, target);
            return null;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    public List<String> verify() throws IOException {
        List<String> faults = new ArrayList<>();
        for (String name : manifest.archiveFiles().keySet()) {
            Path copy = root.resolve(name);
            if (!ArchiveOnDisk.holds(copy, name)) {
                faults.add(copy + (Files.exists(copy) ? " is damaged." : " is missing."));
            }
        }
        return faults;
    }

    /** Adds the files that the archive lacks or has damaged, and leaves the rest of it alone. */
    public List<String> restoreInto(ArchiveOnDisk archive) throws IOException {
        List<String> faults = new ArrayList<>();
        if (manifest.archiveFiles().isEmpty() && manifest.archiveMarker() == null) {
            return faults;
        }
        String marker = archive.marker();
        if (marker != null && manifest.archiveMarker() != null && !marker.equals(manifest.archiveMarker())) {
            throw new BadInputException(
                    "archive.folder: " + archive.root() + " holds another fleet's archive, or its file '"
                            + ArchiveOnDisk.MARKER + "' is damaged. Name an empty folder. Nothing was restored.");
        }
        Path top = Drafts.folders(archive.root());
        Drafts drafts = new Drafts(top, "restore", 0);
        for (String name : manifest.archiveFiles().keySet()) {
            Path current = top.resolve(name);
            Path replaced = top.resolve(ArchiveOnDisk.REPLACED + name);
            boolean aside = !Files.exists(current)
                    && (Files.exists(replaced) || manifest.replaced().contains(name));
            Path target = aside ? replaced : current;
            String fault = ArchiveOnDisk.holds(target, name)
                    ? null
                    : copy(new ArchiveOnDisk(root)::open, name, target, drafts);
            if (fault != null) {
                faults.add(root.resolve(name) + " " + fault + ".");
            }
        }
        if (manifest.archiveMarker() != null && marker == null) {
            Drafts.name(
                    Files.writeString(drafts.create(), manifest.archiveMarker()), top.resolve(ArchiveOnDisk.MARKER));
        }
        return faults;
    }
}
