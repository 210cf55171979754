package org.ropetwin.ingest.fleet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedThermometers;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.ledger.DefinitionDoubts;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.twin.Preconditions;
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
            List<Problem> warnings,
            List<Change> changes) {
        /** Of what it would change, so that an import can be held to its preview. */
        public String version() {
            return Preconditions.version(Json.tree(List.of(created, changes)));
        }
    }

    /** One key of an asset that exists. {@code before} is absent if it is added, and {@code after} if the sheet takes it away. */
    public record Change(
            String asset,
            String key,
            @Nullable String before,
            @Nullable String after) {}

    /** Only a twin knows whether a change fits its record, so each is tried on it before any is made. */
    public interface Previews {
        /** Throws {@link BadInputException} if the twin would refuse it. */
        void tryOut(String asset, Question.WhatIf change);

        /** Tells how many there will be, before the first. */
        default void expect(int count) {}

        /** Why this caller may not define the asset, if so. */
        default Optional<String> objection(Asset asset) {
            return Optional.empty();
        }
    }

    private SheetImport() {}

    /**
     * Blocks until the twins have the definitions.
     *
     * @throws BadInputException if the file is not a fleet sheet at all
     */
    public static Report run(Fleet fleet, Previews previews, byte[] sheet, String fileName, String by, boolean dryRun) {
        return run(fleet, previews, FleetSheet.read(sheet, fileName), List.of(), by, dryRun);
    }

    /** The same for a sheet with headings of its own. What was proposed, and what was not used, is among the warnings. */
    public static Report run(
            Fleet fleet,
            Previews previews,
            byte[] sheet,
            String fileName,
            SheetPairing pairing,
            String by,
            boolean dryRun) {
        PairedSheet paired = PairedSheet.read(sheet, fileName, pairing);
        return run(fleet, previews, paired.fleet, paired.warnings(), by, dryRun);
    }

    private static Report run(
            Fleet fleet, Previews previews, FleetSheet read, List<Problem> notes, String by, boolean dryRun) {
        finish(fleet.catchUp());
        List<Problem> problems = new ArrayList<>(read.problems);
        List<Problem> warnings = new ArrayList<>(notes);
        List<String> created = new ArrayList<>();
        List<String> changed = new ArrayList<>();
        List<String> unchanged = new ArrayList<>();
        Map<String, Event.Statement> statements = new LinkedHashMap<>();
        List<Change> changes = new ArrayList<>();
        Map<String, Integer> changedRows = new LinkedHashMap<>();
        for (FleetSheet.Entry entry : read.entries) {
            Asset asset = entry.asset();
            Optional<String> objection = previews.objection(asset);
            if (objection.isPresent()) {
                problems.add(new Problem(entry.row(), null, objection.get()));
                continue;
            }
            DefinitionDoubts.of(asset).forEach(doubt -> warnings.add(new Problem(entry.row(), null, doubt)));
            SharedThermometers.warningsForRope(asset, fleet)
                    .forEach(doubt -> warnings.add(new Problem(entry.row(), null, doubt)));
            if (isDefinedSo(fleet, asset)) {
                unchanged.add(asset.id());
                continue;
            }
            boolean known = fleet.asset(asset.id()).isPresent();
            (known ? changed : created).add(asset.id());
            statements.put(asset.id(), Event.Statement.define(by, asset.definition()));
            if (known) {
                changedRows.put(asset.id(), entry.row());
                List<Change> own = changes(fleet.asset(asset.id()).orElseThrow(), asset);
                changes.addAll(own);
                List<String> lost = own.stream()
                        .filter(change -> change.after() == null)
                        .map(Change::key)
                        .toList();
                if (!lost.isEmpty()) {
                    warnings.add(new Problem(
                            entry.row(),
                            null,
                            asset.id() + " loses what the sheet does not give: " + String.join(", ", lost)
                                    + ". To keep that, start from an export"));
                }
            }
        }
        previews.expect(changedRows.size());
        changedRows.forEach((id, row) -> {
            try {
                previews.tryOut(
                        id,
                        Question.WhatIf.preview(List.of(
                                Objects.requireNonNull(statements.get(id)).body())));
            } catch (BadInputException e) {
                problems.add(new Problem(row, null, String.valueOf(e.getMessage())));
            }
        });
        problems.sort(Comparator.comparingInt(Problem::row));
        boolean applied = !dryRun && problems.isEmpty();
        if (applied && !statements.isEmpty()) {
            submit(fleet, statements, read);
        }
        return new Report(applied, created, changed, unchanged, problems, warnings, changes);
    }

    private static List<Change> changes(Asset old, Asset given) {
        Map<List<String>, String> before = SheetRows.flatten(old.definition());
        Map<List<String>, String> after = SheetRows.flatten(given.definition());
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .map(key -> new Change(given.id(), String.join(".", key), before.get(key), after.get(key)))
                .toList();
    }

    private static void submit(Fleet fleet, Map<String, Event.Statement> statements, FleetSheet sheet) {
        Map<String, Reply> replies;
        try {
            replies = finish(fleet.submitAll(statements));
        } catch (UnavailableException e) {
            // The replies may only be late. What counts is whether the assets are there.
            finish(fleet.catchUp());
            if (sheet.entries.stream().allMatch(entry -> isDefinedSo(fleet, entry.asset()))) {
                return;
            }
            throw e;
        }
        replies.forEach((id, reply) -> {
            if (reply.problem() != null) {
                throw new UnavailableException(
                        id + " changed while the sheet was being imported, and keeps its old definition: "
                                + reply.problem() + ". Import the sheet again to see where each asset stands",
                        null);
            }
        });
    }

    private static boolean isDefinedSo(Fleet fleet, Asset asset) {
        return fleet.asset(asset.id())
                .filter(known -> SheetRows.flatten(known.definition()).equals(SheetRows.flatten(asset.definition())))
                .isPresent();
    }

    private static <T> T finish(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
