package org.ropetwin.ingest.cases;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.cases.LoadCases.Residue;
import org.ropetwin.core.cases.LoadCasesWriter;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.BadInputException;

/** Counts load cases, from a table and the histories that it names, into a {@code design} or {@code prior-service} statement. */
public final class CaseImport {
    private static final List<String> OF_STATEMENT = List.of("type", "id", "segment", "years", "until", "reason");

    /** The statement's own keys, then how the cases are counted, then how a history is read. */
    public static final List<String> OPTIONS = Stream.of(
                    OF_STATEMENT.stream(),
                    Stream.of("skip", "unit", "residue", "table"),
                    ReadOptions.NAMES.stream().filter(name -> !name.equals("start")))
            .flatMap(Function.identity())
            .toList();

    /** An uploaded file. Its name is matched against the table's, and never used as a path. */
    public record Spooled(Path file, String name) {}

    /** What was read of one case. {@code durationS} is without its start-up and its gaps. */
    public record Case(
            String name,
            String file,
            String channel,
            double probability,
            double durationS,
            double cycles,
            double maxRangeN,
            double meanN) {}

    public record Counted(ObjectNode statement, List<Case> cases, List<String> warnings) {}

    private final Map<String, String> options;
    private final ReadOptions reading;
    private final Residue residue;
    private final double skipS;
    private final @Nullable Unit unit;

    private CaseImport(Map<String, String> options) {
        this.options = options;
        ObjectNode given = JsonNodeFactory.instance.objectNode();
        options.forEach(given::put);
        Fields fields = new Fields("", given).allow(OPTIONS.toArray(String[]::new));
        if (!fields.oneOf("type", List.of("design", "prior-service")).equals(options.get("type"))) {
            throw fields.error("type", "write it in lower case");
        }
        residue = fields.has("residue") ? fields.choice("residue", Residue.class) : Residue.REPEATED;
        skipS = fields.has("skip") ? CaseTable.startUp("skip", fields.text("skip"), "") : 0;
        unit = fields.has("unit") ? Units.unit("unit", fields.text("unit"), Dimension.FORCE) : null;
        Map<String, String> ofReading = new HashMap<>(options);
        ofReading.keySet().retainAll(ReadOptions.NAMES);
        reading = ReadOptions.of(ofReading);
    }

    /** Options by the names in {@link #OPTIONS}. One that is blank is taken as not given. */
    public static CaseImport of(Map<String, String> options) {
        Map<String, String> given = new HashMap<>(options);
        given.values().removeIf(String::isEmpty);
        given.putIfAbsent("type", "design");
        return new CaseImport(given);
    }

    /** Prior service that has neither years nor an end is given one: the twin's first sample. */
    public CaseImport untilFirstSample(TwinView twin) {
        if (!lacksEnd()) {
            return this;
        }
        Map<String, String> completed = new HashMap<>(options);
        completed.put("until", FirstSample.of(twin, options.get("segment")));
        return new CaseImport(completed);
    }

    public boolean lacksEnd() {
        return "prior-service".equals(options.get("type"))
                && !options.containsKey("years")
                && !options.containsKey("until");
    }

    /** The statement with no loads in it yet. */
    public ObjectNode head() {
        ObjectNode statement = JsonNodeFactory.instance.objectNode();
        OF_STATEMENT.stream().filter(options::containsKey).forEach(key -> statement.put(key, options.get(key)));
        return statement;
    }

    /** A table, whose histories are named from its own folder; or a folder or a zip that holds a table and its histories. */
    public Counted read(Path path) {
        try (CaseFiles files = CaseFiles.onDisk(path)) {
            return count(files);
        }
    }

    /** One zip, or the table and its histories. */
    public Counted readUploads(List<Spooled> uploads) {
        try (CaseFiles files = CaseFiles.uploaded(uploads)) {
            return count(files);
        }
    }

    private Counted count(CaseFiles files) {
        CaseTable table = CaseTable.read(files.table(options.get("table")), reading);
        List<Input> histories = files.histories(table);
        LoadCasesWriter writer = new LoadCasesWriter();
        List<Case> cases = new ArrayList<>();
        CaseWarnings warnings = new CaseWarnings();
        for (int i = 0; i < histories.size(); i++) {
            CaseTable.Row row = table.rows().get(i);
            try {
                CaseHistory history = new CaseHistory(row, skipS, unit, residue, warnings);
                cases.add(history.count(files.open(histories.get(i), reading), reading.get("channel"), writer));
            } catch (BadInputException e) {
                throw new BadInputException(row.where() + ": " + e.getMessage(), e);
            }
        }
        ObjectNode statement = head().put("residue", Fields.word(residue));
        writer.writeTo(statement);
        return new Counted(
                statement,
                cases,
                Stream.of(table.warnings(), files.unused(), warnings.sentences(cases))
                        .flatMap(List::stream)
                        .toList());
    }
}
