package org.ropetwin.cli.backup.copy;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.stream.archive.MarkedFiles;

/** A folder of archive files. A running service may move any of them to {@code replaced/}, or back, at any moment. */
public record ArchiveOnDisk(Path root) {
    static final String REPLACED = ArchiveLayout.REPLACED;
    static final String MARKER = MarkedFiles.MARKER;
    private static final List<String> FOLDERS = List.of("samples", "tallies");
    private static final Pattern NAME = Pattern.compile("(?:samples|tallies)/.+_([0-9a-f]{32})\\.(?:parquet|tallies)");

    record Listing(Map<String, Long> sizes, Set<String> replaced) {}

    static boolean isName(String name) {
        return NAME.matcher(name).matches()
                && !List.of(name.split("[/\\\\]", -1)).contains("..");
    }

    /** Whether the file has the bytes that the hash in the name stands for. */
    static boolean holds(Path file, String name) throws IOException {
        Matcher parts = NAME.matcher(name);
        return parts.matches() && Files.isRegularFile(file) && Sha256.of(file).startsWith(parts.group(1));
    }

    /** Looks here, there and here again, and so finds a file that moves either way meanwhile. */
    Listing list() throws IOException {
        Map<String, Long> current = under(root);
        Map<String, Long> all = under(root.resolve(REPLACED));
        current.putAll(under(root));
        Set<String> replaced = new TreeSet<>(all.keySet());
        replaced.removeAll(current.keySet());
        all.putAll(current);
        return new Listing(all, replaced);
    }

    private static Map<String, Long> under(Path top) throws IOException {
        Map<String, Long> sizes = new TreeMap<>();
        SimpleFileVisitor<Path> visitor = new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = top.relativize(file).toString().replace(File.separatorChar, '/');
                if (isName(name)) {
                    sizes.put(name, attributes.size());
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                if (e instanceof NoSuchFileException) {
                    return FileVisitResult.CONTINUE;
                }
                throw e;
            }
        };
        for (String folder : FOLDERS) {
            Files.walkFileTree(top.resolve(folder), Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
        }
        return sizes;
    }

    /** Null if it is in neither place. */
    public @Nullable InputStream open(String name) throws IOException {
        for (String place : isName(name) ? List.of(name, REPLACED + name, name) : List.<String>of()) {
            try {
                return Files.newInputStream(root.resolve(place));
            } catch (NoSuchFileException moved) {
                // On to the other place.
            }
        }
        return null;
    }

    @Nullable
    String marker() throws IOException {
        Path file = root.resolve(MARKER);
        return Files.exists(file) ? Files.readString(file) : null;
    }
}
