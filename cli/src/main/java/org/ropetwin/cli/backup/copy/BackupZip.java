package org.ropetwin.cli.backup.copy;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.mechanics.BadInputException;

/** A backup's zip file. Where it is damaged, reading throws {@link ZipException}. */
public final class BackupZip implements AutoCloseable {
    public interface Sink {
        OutputStream open(String name) throws IOException;
    }

    /** {@code faults} are damage that the data already had when it was copied. */
    public record Contents(int files, long bytes, List<String> faults) {}

    private final ZipFile zip;

    public BackupZip(Path file) throws IOException {
        zip = new ZipFile(file.toFile());
    }

    /** The cut's files are in {@code folder}. Leaves the stream open. */
    public static void write(Path folder, Cut cut, @Nullable BackupManifest manifest, OutputStream out)
            throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        byte[] buffer = new byte[1 << 16];
        for (Map.Entry<String, Long> file : cut.files().entrySet()) {
            zip.putNextEntry(new ZipEntry(file.getKey()));
            try (InputStream in = Files.newInputStream(folder.resolve(file.getKey()))) {
                for (long left = file.getValue(); left > 0; ) {
                    int read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
                    if (read < 0) {
                        throw new IOException(file.getKey() + " became shorter while it was copied");
                    }
                    zip.write(buffer, 0, read);
                    left -= read;
                }
            }
        }
        if (manifest != null) {
            zip.putNextEntry(new ZipEntry(BackupManifest.NAME));
            zip.write(Json.bytes(manifest));
        }
        zip.finish();
        zip.flush();
    }

    /** Null if there is no such file. */
    public @Nullable String beginningOf(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            return null;
        }
        try (InputStream in = zip.getInputStream(entry)) {
            return new String(in.readNBytes(100), StandardCharsets.UTF_8);
        }
    }

    /** Null for a backup of a data format that had no archive. */
    public @Nullable BackupManifest manifest() throws IOException {
        ZipEntry entry = zip.getEntry(BackupManifest.NAME);
        if (entry == null) {
            return null;
        }
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        read(entry, json, false);
        BackupManifest manifest = Json.read(json.toByteArray(), BackupManifest.class);
        if (manifest.version() > BackupManifest.VERSION) {
            throw new BadInputException(zip.getName() + " was made by a newer release. Run that one.");
        }
        for (String name : manifest.archiveFiles().keySet()) {
            if (!ArchiveOnDisk.isName(name)) {
                throw new ZipException(name + " has no place in an archive");
            }
        }
        return manifest;
    }

    public Contents verify() throws IOException {
        return readInto(name -> OutputStream.nullOutputStream());
    }

    /** Checks each file of the data folder as it passes. */
    public Contents readInto(Sink sink) throws IOException {
        BackupManifest manifest = manifest();
        Map<String, Long> found = new HashMap<>();
        List<String> faults = new ArrayList<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String name = entry.getName();
            if (!entry.isDirectory() && !name.equals(BackupManifest.NAME)) {
                boolean segment = manifest != null && manifest.cut().running() && name.endsWith(".log");
                try (OutputStream out = sink.open(name)) {
                    long sound = read(entry, out, segment);
                    if (sound < entry.getSize()) {
                        faults.add(name + " was damaged in the data folder, from byte " + sound + " on.");
                    }
                }
                found.put(name, entry.getSize());
            }
        }
        if (manifest != null && !found.equals(manifest.cut().files())) {
            throw new ZipException("its files are not those that " + BackupManifest.NAME + " lists");
        }
        return new Contents(
                found.size(), found.values().stream().mapToLong(Long::longValue).sum(), faults);
    }

    /** Gives how many of its bytes are sound. */
    private long read(ZipEntry entry, OutputStream copy, boolean segment) throws IOException {
        try (CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int from, int count) throws IOException {
                int read = super.read(bytes, from, count);
                copy.write(bytes, from, Math.max(0, read));
                return read;
            }
        }) {
            InputStream in = new BufferedInputStream(checked, 1 << 16);
            long sound = segment ? LogBatches.soundBytes(in) : entry.getSize();
            in.transferTo(OutputStream.nullOutputStream());
            if (checked.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " fails its checksum");
            }
            return sound;
        } catch (EOFException e) {
            throw new ZipException(entry.getName() + " is cut short");
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
