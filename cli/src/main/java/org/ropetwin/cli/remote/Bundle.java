package org.ropetwin.cli.remote;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ropetwin.mechanics.BadInputException;

/** Files and folders as one upload. Several go as a zip, in which the service finds them in the order given. */
record Bundle(Path file, String name, boolean temporary) implements AutoCloseable {
    /** Packing is worth its time only over a network. {@code progress} is given the share that is done. */
    static Bundle of(List<Path> given, boolean packed, DoubleConsumer progress) {
        Path first = given.get(0);
        if (given.size() == 1 && Files.isRegularFile(first) && !Files.exists(keyOf(first))) {
            return new Bundle(first, first.toString(), false);
        }
        try {
            boolean oneFolder = given.size() == 1 && Files.isDirectory(first);
            String name = oneFolder
                    ? String.valueOf(first.toAbsolutePath().normalize().getFileName())
                    : "upload";
            Bundle bundle = new Bundle(Files.createTempFile("ropetwin-", ".zip"), name, true);
            try (ZipOutputStream zip =
                    new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(bundle.file), 1 << 16))) {
                zip.setLevel(packed ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
                for (int i = 0; i < given.size(); i++) {
                    int before = i;
                    add(
                            zip,
                            oneFolder ? "" : (i + 1) + "/",
                            given.get(i),
                            share -> progress.accept((before + share) / given.size()));
                }
            } catch (IOException | RuntimeException e) {
                bundle.close();
                throw e;
            }
            return bundle;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot pack the files for sending: " + e, e);
        }
    }

    private static void add(ZipOutputStream zip, String folder, Path path, DoubleConsumer progress) throws IOException {
        if (path.toString().equals("-")) {
            zip.putNextEntry(new ZipEntry(folder + "standard input"));
            System.in.transferTo(zip);
        } else if (Files.isDirectory(path)) {
            try (Stream<Path> walk = Files.walk(path.resolve("."))) {
                List<Path> files = walk.filter(Files::isRegularFile).toList();
                if (files.isEmpty()) {
                    throw new BadInputException(path + ": there are no files in it");
                }
                for (int i = 0; i < files.size(); i++) {
                    copy(
                            zip,
                            folder
                                    + path.resolve(".")
                                            .relativize(files.get(i))
                                            .toString()
                                            .replace('\\', '/'),
                            files.get(i));
                    progress.accept((double) i / files.size());
                }
            }
        } else if (Files.exists(path)) {
            copy(zip, folder + path.getFileName(), path);
            progress.accept(1);
            if (Files.exists(keyOf(path))) {
                copy(zip, folder + keyOf(path).getFileName(), keyOf(path));
            }
        } else {
            throw new BadInputException(path + ": there is no such file or folder");
        }
    }

    private static void copy(ZipOutputStream zip, String name, Path file) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        Files.copy(file, zip);
    }

    /** A SIMA series keeps the names of its channels in a file beside it. */
    private static Path keyOf(Path series) {
        return series.resolveSibling(
                String.valueOf(series.getFileName()).replaceFirst("(?i)\\.(ts|asc|bin)(\\.gz)?$", "") + ".key");
    }

    @Override
    public void close() {
        try {
            if (temporary) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
