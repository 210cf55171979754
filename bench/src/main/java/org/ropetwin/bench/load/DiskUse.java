package org.ropetwin.bench.load;

import static org.ropetwin.bench.load.Results.say;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the parts of a data folder take. */
final class DiskUse {
    private static final Pattern PART =
            Pattern.compile("ropetwin-[a-z-]+(?=-\\d+/)|rocksdb/[a-z]+|^archive/[a-z]+(?=/)");

    private DiskUse() {}

    static Map<String, Long> of(Path data) throws IOException {
        Map<String, Long> bytes = new TreeMap<>();
        // Not Files.walk, which fails on a file that a running service deletes meanwhile.
        Files.walkFileTree(data, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                bytes.merge(part(data.relativize(file).toString()), attributes.size(), Long::sum);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException gone) {
                return FileVisitResult.CONTINUE;
            }
        });
        return bytes;
    }

    static void show(Path data, long samples) throws IOException {
        Map<String, Long> bytes = of(data);
        say("%-32s %8s %16s", "On disk", "MB", "bytes a sample");
        bytes.put("~ in all", bytes.values().stream().mapToLong(size -> size).sum());
        bytes.forEach((part, size) -> say("%-32s %8.1f %16.2f", part, size / 1e6, (double) size / samples));
    }

    /** A topic, a store, a part of the archive, or the history. */
    private static String part(String file) {
        Matcher name = PART.matcher(file);
        return name.find() ? name.group() : file.startsWith("history") ? "history" : "the rest";
    }
}
