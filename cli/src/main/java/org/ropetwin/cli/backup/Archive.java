package org.ropetwin.cli.backup;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.common.utils.Utils;
import org.ropetwin.cli.serve.DataFolder;
import org.ropetwin.mechanics.BadInputException;

/** A data folder as one zip file. The twins' stores are left out, since the next start reads them back from Kafka. */
final class Archive {
    record Contents(String archive, String data, int files, long bytes) {}

    private Archive() {}

    private static boolean kept(Path relative) {
        String top = relative.getName(0).toString();
        return top.equals(DataFolder.FORMAT_FILE)
                || top.equals(DataFolder.INSTANCE)
                || top.equals(DataFolder.KAFKA)
                || top.startsWith(DataFolder.HISTORY);
    }

    static Contents write(Path data, Path archive) throws IOException {
        if (!Files.exists(data.resolve(DataFolder.FORMAT_FILE))) {
            throw new BadInputException(data + " is not a ropetwin data folder. Name one with --data.");
        }
        if (Files.exists(archive)) {
            throw new BadInputException(archive + " exists, and a backup is never written over. Give another name.");
        }
        if (!Files.isDirectory(archive.toAbsolutePath().resolveSibling("."))) {
            throw new BadInputException(archive + ": its folder does not exist.");
        }
        try (DataFolder folder = DataFolder.open(data)) {
            if (!Files.exists(folder.root().resolve(DataFolder.KAFKA))) {
                throw new BadInputException(
                        data
                                + " holds no embedded Kafka. On a cluster the record is in the cluster's topics; see docs/cluster.md.");
            }
            List<Path> files;
            try (Stream<Path> all = Files.walk(folder.root())) {
                files = all.filter(Files::isRegularFile)
                        .map(folder.root()::relativize)
                        .filter(Archive::kept)
                        .sorted()
                        .toList();
            }
            Path draft = Files.createTempFile(archive.toAbsolutePath().getParent(), ".ropetwin", ".partial");
            try {
                long bytes = zip(folder.root(), files, draft);
                Files.move(draft, archive);
                return new Contents(archive.toString(), data.toString(), files.size(), bytes);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
    }

    private static long zip(Path root, List<Path> files, Path target) throws IOException {
        long bytes = 0;
        try (FileChannel channel = FileChannel.open(target, WRITE);
                ZipOutputStream zip =
                        new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 20))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Path file : files) {
                zip.putNextEntry(new ZipEntry(file.toString().replace('\\', '/')));
                bytes += Files.copy(root.resolve(file), zip);
            }
            zip.finish();
            zip.flush();
            channel.force(true);
        }
        return bytes;
    }

    /** Nothing takes its place in the folder until every file has passed its checksum. */
    static Contents restore(Path archive, Path data) throws IOException {
        if (!Files.isRegularFile(archive)) {
            throw new BadInputException(archive + ": no such file.");
        }
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            ZipEntry format = zip.getEntry(DataFolder.FORMAT_FILE);
            if (format == null) {
                throw new BadInputException(archive + " is not a ropetwin backup.");
            }
            try (InputStream text = zip.getInputStream(format)) {
                DataFolder.checkFormat(archive.toString(), new String(text.readNBytes(100), StandardCharsets.UTF_8));
            }
            Path draft = Files.createDirectory(empty(data).resolve("restoring"));
            try {
                long bytes = 0;
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    bytes += entry.isDirectory() ? 0 : unzip(zip, entry, draft);
                }
                moveIn(draft, data);
                return new Contents(archive.toString(), data.toString(), zip.size(), bytes);
            } finally {
                Utils.delete(draft.toFile());
            }
        } catch (ZipException e) {
            throw new BadInputException(
                    archive + " is damaged or is not a backup: " + e.getMessage() + ". Nothing was restored.", e);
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

    private static long unzip(ZipFile zip, ZipEntry entry, Path folder) throws IOException {
        Path file = folder.resolve(entry.getName()).normalize();
        if (!file.startsWith(folder) || !kept(folder.relativize(file))) {
            throw new ZipException(entry.getName() + " has no place in a data folder");
        }
        Files.createDirectories(file.getParent());
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                FileChannel out = FileChannel.open(file, CREATE_NEW, WRITE)) {
            long bytes = in.transferTo(Channels.newOutputStream(out));
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " fails its checksum");
            }
            out.force(true);
            return bytes;
        }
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
