package org.ropetwin.ingest.folder;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ropetwin.mechanics.BadInputException;

/** The files in a folder and below it that a logger has given their final names. */
public final class FolderListing {
    /** Hidden files, and the names that editors, browsers, FTP servers and copying tools use while they write. */
    private static final Pattern UNFINISHED = Pattern.compile(
            "(?i)[.~].*|.*(~|\\.(tmp|temp|part|partial|filepart|crdownload|download|uploading|writing|inprogress|swp|lock|lck))"
                    + "|thumbs\\.db|desktop\\.ini");

    private final Path folder;
    private final List<PathMatcher> included;

    /** {@code globs} are for file names, such as {@code *.csv}. With none, every name will do. */
    public FolderListing(Path folder, List<String> globs) {
        this.folder = folder;
        try {
            included = globs.stream()
                    .map(glob -> folder.getFileSystem().getPathMatcher("glob:" + glob))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--include: is not a pattern like '*.csv': " + e.getMessage(), e);
        }
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    /** By their paths from the folder. */
    SortedMap<String, FolderState.Stamp> list() throws IOException {
        Path root = folder.toRealPath();
        SortedMap<String, FolderState.Stamp> found = new TreeMap<>();
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path below, BasicFileAttributes attributes) {
                return !below.equals(root) && isUnfinished(below)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && attributes.size() > 0 && !isUnfinished(file) && isIncluded(file)) {
                    found.put(
                            root.relativize(file).toString(),
                            new FolderState.Stamp(
                                    attributes.size(),
                                    attributes.lastModifiedTime().toMillis()));
                }
                return FileVisitResult.CONTINUE;
            }

            /** What cannot be opened is listed too, so that it is reported. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException why) throws IOException {
                if (file.equals(root)) {
                    throw why;
                }
                if (!(why instanceof NoSuchFileException) && !isUnfinished(file)) {
                    found.put(root.relativize(file).toString(), new FolderState.Stamp(-1, 0));
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return found;
    }

    private static boolean isUnfinished(Path file) {
        return UNFINISHED.matcher(String.valueOf(file.getFileName())).matches();
    }

    private boolean isIncluded(Path file) {
        return included.isEmpty() || included.stream().anyMatch(glob -> glob.matches(file.getFileName()));
    }
}
