package org.ropetwin.ingest.cases;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.InputFinder;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.BadInputException;

/** Finds a table of cases, and the histories that it names. Only a table on disk may name files that did not come with it. */
final class CaseFiles implements AutoCloseable {
    private final TempFiles scratch = new TempFiles();
    private final InputFinder found = new InputFinder(scratch);
    private final Set<Input> used = new HashSet<>();

    /** Where a table on disk lies; null if the files came together. */
    private @Nullable Path folder;

    private boolean onDisk;
    private String tableName = "";

    static CaseFiles onDisk(Path path) {
        CaseFiles files = uploaded(List.of(new CaseImport.Spooled(path, path.toString())));
        files.onDisk = true;
        if (!Files.isDirectory(path) && files.found.all().size() == 1) {
            files.folder = Objects.requireNonNullElse(path.getParent(), Path.of(""));
        }
        return files;
    }

    static CaseFiles uploaded(List<CaseImport.Spooled> uploads) {
        CaseFiles files = new CaseFiles();
        try {
            uploads.forEach(upload -> files.add(upload.file(), upload.name()));
            return files;
        } catch (RuntimeException e) {
            files.close();
            throw e;
        }
    }

    private void add(Path file, String name) {
        try {
            found.add(file, name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The one that is named, or else the only one that looks like a table of cases. */
    Input table(@Nullable String named) {
        List<Input> tables = named != null
                ? endingIn(named)
                : found.all().size() == 1
                        ? found.all()
                        : found.all().stream().filter(CaseTable::mayBe).toList();
        if (tables.size() != 1) {
            throw new BadInputException(
                    tables.isEmpty()
                            ? named != null
                                    ? "table: there is no file '" + named + "'"
                                    : "None of the files is a table of cases, with the columns file and probability"
                            : "table: could be " + names(tables) + ". Name one with --table");
        }
        used.add(tables.get(0));
        tableName = plain(tables.get(0).name);
        return tables.get(0);
    }

    /** One for each row. All that are missing are told at once. */
    List<Input> histories(CaseTable table) {
        List<Input> histories = new ArrayList<>();
        List<CaseTable.Row> missing = new ArrayList<>();
        for (CaseTable.Row row : table.rows()) {
            List<Input> fitting = folder == null ? amongThese(row.file()) : inFolder(folder, row.file());
            if (fitting.size() > 1) {
                throw new BadInputException(row.where() + ": '" + row.file() + "' could be " + names(fitting)
                        + ". Name one history, with its folder");
            }
            if (fitting.isEmpty()) {
                missing.add(row);
            }
            histories.addAll(fitting);
        }
        if (!missing.isEmpty()) {
            throw new BadInputException(missing.get(0).where() + ": there is no file "
                    + CaseWarnings.some(
                            missing.stream().map(CaseTable.Row::file).toList())
                    + (onDisk ? ". Files are named from the table's folder" : ". Send the histories with the table"));
        }
        used.addAll(histories);
        return histories;
    }

    private List<Input> inFolder(Path base, String file) {
        Path path;
        try {
            path = base.resolve(file.replace('\\', '/'));
        } catch (InvalidPathException e) {
            return List.of();
        }
        if (!Files.isRegularFile(path)) {
            return List.of();
        }
        int before = found.all().size();
        add(path, path.toString());
        return List.copyOf(found.all().subList(before, found.all().size()));
    }

    /** From the table's own folder if it is there. A browser sends names without their folders, so the name alone will do. */
    private List<Input> amongThese(String file) {
        String beside = tableName.substring(0, tableName.lastIndexOf('/')) + plain(file);
        List<Input> exact = found.all().stream()
                .filter(input -> plain(input.name).equals(beside))
                .toList();
        if (!exact.isEmpty()) {
            return exact;
        }
        List<Input> ending = endingIn(file);
        return !ending.isEmpty()
                ? ending
                : found.all().stream()
                        .filter(input -> plain(file).endsWith(plain(input.name)))
                        .toList();
    }

    private List<Input> endingIn(String file) {
        return found.all().stream()
                .filter(input -> plain(input.name).endsWith(plain(file)))
                .toList();
    }

    /** With one kind of slash, and one at its start. Windows, where tables are often made, ignores letter case. */
    private static String plain(String name) {
        return Normalizer.normalize("/" + name.replace('\\', '/'), Normalizer.Form.NFC)
                .replaceAll("/(\\.?/)+", "/")
                .toLowerCase(Locale.ROOT);
    }

    private static String names(List<Input> inputs) {
        return CaseWarnings.some(inputs.stream().map(input -> input.name).toList());
    }

    LoadHistory open(Input history, ReadOptions options) {
        return LoadHistory.openFound(history, found, onDisk, options);
    }

    List<String> unused() {
        List<Input> left = found.all().stream()
                .filter(input -> !used.contains(input) && !plain(input.name).endsWith(".key"))
                .toList();
        return left.isEmpty() ? List.of() : List.of("Not used, since no case names them: " + names(left) + ".");
    }

    @Override
    public void close() {
        scratch.close();
    }
}
