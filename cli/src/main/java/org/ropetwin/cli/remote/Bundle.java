package org.ropetwin.cli.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ropetwin.mechanics.BadInputException;

/** Files and folders as one upload. Several go as a zip, in which the service finds them in the order given. */
record Bundle(Path file, String name, boolean temporary) implements AutoCloseable {
    static Bundle of(List<Path> given) {
        Path first = given.get(0);
        if (given.size() == 1 && Files.isRegularFile(first) && !Files.exists(keyOf(first))) {
            return new Bundle(first, first.toString(), false);
        }
        try {
            Bundle bundle = new Bundle(Files.createTempFile("ropetwin-", ".zip"), "upload", true);
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bundle.file))) {
                zip.setLevel(Deflater.BEST_SPEED);
                for (int i = 0; i < given.size(); i++) {
                    add(zip, (i + 1) + "/", given.get(i));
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

    private static void add(ZipOutputStream zip, String folder, Path path) throws IOException {
        if (path.toString().equals("-")) {
            zip.putNextEntry(new ZipEntry(folder + "standard input"));
            System.in.transferTo(zip);
        } else if (Files.isDirectory(path)) {
            try (Stream<Path> walk = Files.walk(path)) {
                for (Path file : walk.filter(Files::isRegularFile).toList()) {
                    copy(zip, folder + path.relativize(file).toString().replace('\\', '/'), file);
                }
            }
        } else if (Files.exists(path)) {
            copy(zip, folder + path.getFileName(), path);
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
