package org.ropetwin.ingest.fleet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.ledger.DefinitionDoubts;
import org.ropetwin.core.question.Question;
import org.ropetwin.mechanics.BadInputException;

/** Defines a fleet's assets from a CSV or Excel sheet: all of them, or none. */
public final class SheetImport {
    /** {@code row} is as the spreadsheet numbers it, and {@code column} is its title. */
    public record Problem(int row, @Nullable String column, String message) {}

    /** The ids are those of the rows that could be read, whether or not the sheet was {@code applied}. A warning stops nothing. */
    public record Report(
            boolean applied,
            List<String> created,
            List<String> changed,
            List<String> unchanged,
            List<Problem> problems,
            List<Problem> warnings) {}

    private SheetImport() {}

    /**
     * Blocks until the twins have the definitions.
     *
     * @throws BadInputException if the file is not a fleet sheet at all
     */
    public static Report run(Fleet fleet, byte[] sheet, String fileName, String by, boolean dryRun) {
        FleetSheet read = FleetSheet.read(sheet, fileName);
        finish(fleet.catchUp());
        List<Problem> problems = new ArrayList<>(read.problems);
        List<Problem> warnings = new ArrayList<>();
        List<String> created = new ArrayList<>();
        List<String> changed = new ArrayList<>();
        List<String> unchanged = new ArrayList<>();
        Map<String, Event.Statement> statements = new LinkedHashMap<>();
        for (FleetSheet.Entry entry : read.entries) {
            Asset asset = entry.asset();
            DefinitionDoubts.of(asset).forEach(doubt -> warnings.add(new Problem(entry.row(), null, doubt)));
            Asset before = fleet.asset(asset.id()).orElse(null);
            if (before != null
                    && SheetRows.flatten(before.definition()).equals(SheetRows.flatten(asset.definition()))) {
                unchanged.add(asset.id());
                continue;
            }
            (before == null ? created : changed).add(asset.id());
            Event.Statement statement = Event.Statement.define(by, asset.definition());
            statements.put(asset.id(), statement);
            if (before != null) {
                objection(fleet, asset.id(), statement)
                        .ifPresent(why -> problems.add(new Problem(entry.row(), null, why)));
            }
        }
        problems.sort(Comparator.comparingInt(Problem::row));
        boolean applied = !dryRun && problems.isEmpty();
        if (applied && !statements.isEmpty()) {
            finish(fleet.submitAll(statements)).forEach((id, reply) -> {
                if (reply.problem() != null) {
                    throw new UnavailableException(
                            id + " changed while the sheet was being imported, and keeps its old definition: "
                                    + reply.problem() + ". Import the sheet again to see where each asset stands",
                            null);
                }
            });
        }
        return new Report(applied, created, changed, unchanged, problems, warnings);
    }

    /** Only the twin knows whether a change fits its record, so each is tried on it before any is made. */
    private static Optional<String> objection(Fleet fleet, String id, Event.Statement statement) {
        ObjectNode preview = Json.MAPPER.createObjectNode();
        preview.putArray("events").add(statement.body());
        try {
            finish(fleet.ask(id, Question.read(Question.Kind.WHAT_IF, preview)));
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static <T> T finish(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
