package org.ropetwin.ingest.breaks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.statement.BreakEvent;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.format.Formats;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.InputFinder;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.FileHead;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.BadInputException;

/**
 * One or more logs of wire breaks, read as a statement for each rope.
 *
 * @param name of the file, or of the zip that held them
 * @param reading the options that were given
 */
public record BreakLog(
        String name,
        String sha256,
        Map<String, String> reading,
        Map<String, List<ObjectNode>> byRope,
        boolean localTimes,
        List<String> warnings) {
    private static final int HEADER_WITHIN_LINES = 40;
    private static final int LARGEST_WORKBOOK = 2 << 20;
    private static final List<String> OPTIONS = List.of("zone", "date-order", "decimal", "separator", "sheet");

    /** Spares nearly every file of readings a closer look. */
    private static final Pattern HINT = Pattern.compile("(?i)pos|location|distance|chainage|station|\\bx(\\b|_)");

    private record Found(Input input, BreakColumns columns, ReadOptions options) {}

    /** Empty if the file, folder or zip holds no log, and is to be read as readings. Rows of other ropes are left out. */
    public static Optional<BreakLog> ofRope(Path path, String name, ReadOptions options, Asset rope) {
        return read(path, name, options, List.of(rope), true);
    }

    /** The same for a log whose rows name their ropes. {@code assets} are the structure and its ropes. */
    public static Optional<BreakLog> ofStructure(Path path, String name, ReadOptions options, List<Asset> assets) {
        return read(path, name, options, assets, false);
    }

    /** A rope's statement. With no {@code id}, the ledger gives it one. */
    public ObjectNode statement(String rope, @Nullable String id) {
        ObjectNode body = Json.MAPPER.createObjectNode().put("type", "breaks");
        if (id != null) {
            body.put("id", id);
        }
        body.putObject("file").put("name", name).put("sha256", sha256).set("read", Json.tree(reading));
        body.putArray("breaks").addAll(byRope.getOrDefault(rope, List.of()));
        return body;
    }

    /** With the positions of each rope as a channel. */
    public ReadSummary summary() {
        List<ReadSummary.Channel> channels = new ArrayList<>();
        byRope.forEach((rope, rows) -> {
            List<BreakEvent> events = rows.stream()
                    .map(row -> BreakEvent.read(new Fields("", row), Times.END))
                    .toList();
            LongSummaryStatistics times =
                    events.stream().mapToLong(BreakEvent::time).summaryStatistics();
            DoubleSummaryStatistics places = events.stream()
                    .map(event -> event.finding().positionM())
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .summaryStatistics();
            boolean placed = places.getCount() > 0;
            channels.add(new ReadSummary.Channel(
                    "Breaks of " + rope,
                    channels.size() + 1,
                    "m",
                    places.getCount(),
                    events.size() - places.getCount(),
                    0,
                    placed ? places.getMin() : null,
                    placed ? places.getMax() : null,
                    null,
                    Times.text(times.getMin()),
                    Times.text(times.getMax()),
                    Times.seconds(times.getMax() - times.getMin()),
                    0,
                    0,
                    List.of()));
        });
        return new ReadSummary(
                List.of(new ReadSummary.Source(
                        name, "log of wire breaks", "A row for each break, with its time and position")),
                localTimes ? "local" : "utc",
                channels,
                warnings);
    }

    private static Optional<BreakLog> read(
            Path path, String name, ReadOptions options, List<Asset> assets, boolean oneRope) {
        // A pipe can be read only once, and whoever pairs columns with channels means readings.
        if (options.has("channel") || !(Files.isRegularFile(path) || Files.isDirectory(path))) {
            return Optional.empty();
        }
        try (TempFiles scratch = new TempFiles()) {
            InputFinder inputs = new InputFinder(scratch);
            inputs.add(path, name);
            List<Found> logs = inputs.all().stream()
                    .flatMap(input -> find(input, options, assets, scratch).stream())
                    .toList();
            if (logs.isEmpty()) {
                return Optional.empty();
            }
            if (logs.size() < inputs.all().size()) {
                throw logs.get(0).input().problem("this is a log of wire breaks, among other files. Give it by itself");
            }
            Map<String, List<ObjectNode>> byRope = new TreeMap<>();
            Set<String> warnings = new LinkedHashSet<>();
            boolean local = false;
            for (Found log : logs) {
                SheetTable table = SheetTable.read(log.input().onDisk(scratch), log.input().name, log.options());
                BreakSheet sheet = new BreakSheet(table, log.columns(), options, assets, oneRope, warnings);
                sheet.read()
                        .forEach(row -> byRope.computeIfAbsent(row.rope().id(), id -> new ArrayList<>())
                                .add(row.event()));
                local |= sheet.hasLocalTimes();
            }
            if (byRope.values().stream().anyMatch(events -> events.size() > Statement.WireBreaks.MOST)) {
                throw new BadInputException(name + ": a rope may have at most " + Statement.WireBreaks.MOST
                        + " breaks in one upload. Split the log");
            }
            Map<String, String> reading = new TreeMap<>();
            OPTIONS.stream()
                    .filter(options::has)
                    .forEach(option -> reading.put(option, Objects.requireNonNull(options.get(option))));
            return Optional.of(new BreakLog(
                    logs.size() == 1 ? logs.get(0).input().name : name,
                    hash(logs),
                    reading,
                    byRope,
                    local,
                    List.copyOf(warnings)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Found> find(Input input, ReadOptions options, List<Asset> assets, TempFiles scratch) {
        try {
            if (Formats.isWorkbook(input.head(4))) {
                return input.storedBytes > LARGEST_WORKBOOK
                        ? Optional.empty()
                        : header(
                                input,
                                options,
                                assets,
                                SheetTable.read(input.onDisk(scratch), input.name, options).rows().stream()
                                        .map(SheetTable.Row::cells));
            }
            String start = new String(input.head(4096), StandardCharsets.ISO_8859_1).replace("\0", "");
            if (!HINT.matcher(start).find()) {
                return Optional.empty();
            }
            TextInput text = new TextInput(input);
            for (ReadOptions tried :
                    options.separator != 0 ? List.of(options) : List.of(options, options.with("separator", "space"))) {
                Optional<Found> found = header(
                        input,
                        tried,
                        assets,
                        FileHead.of(text, tried, false).lines().stream()
                                .filter(line ->
                                        !line.comment() || line.cells().get(0).equals("#"))
                                .map(FileHead.Line::cells));
                if (found.isPresent()) {
                    return found;
                }
            }
            return Optional.empty();
        } catch (IOException | BadInputException e) {
            // The readers of readings say what is wrong with it.
            return Optional.empty();
        }
    }

    private static Optional<Found> header(
            Input input, ReadOptions options, List<Asset> assets, Stream<List<String>> lines) {
        List<List<String>> first = lines.limit(HEADER_WITHIN_LINES).toList();
        return first.stream()
                .map(BreakColumns::new)
                .filter(columns -> columns.mayBeLog(assets) && columns.speaksOfBreaks(input.name, first))
                .findFirst()
                .map(columns -> new Found(input, columns, options));
    }

    private static String hash(List<Found> logs) throws IOException {
        MessageDigest digest = Sha256.digest();
        for (Found log : logs) {
            try (InputStream in = new DigestInputStream(log.input().open(), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        return Sha256.hex(digest);
    }
}
