package org.ropetwin.core.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** The load cases that do most damage to each rope, and what a reader should know of how they were counted. */
final class WorstCases {
    private static final int SHOWN = 5;

    private record Row(String segment, LoadCases.LoadCase of, double share) {}

    private final List<Row> rows = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    void add(Life life, @Nullable LoadCases cases) {
        if (cases == null) {
            return;
        }
        MinerRule rule = Objects.requireNonNull(life.fatigue()).rule();
        LoadCases.YearOfDamage year = cases.on(rule);
        IntStream.range(0, year.shares().size())
                .mapToObj(i -> new Row(
                        life.segment().name(),
                        cases.list().get(i),
                        year.shares().get(i)))
                .sorted(Comparator.comparingDouble(row -> -row.share))
                .limit(SHOWN)
                .forEach(rows::add);
        rule.notes(year.damage(), year.beyond())
                .forEach(note ->
                        notes.add("In the load cases of " + life.segment().name() + ": " + note));
        cases.residue()
                .ifPresent(residue -> notes.add(
                        residue == LoadCases.Residue.REPEATED
                                ? "Each load case is taken to repeat through its share of the year, so all its cycles close."
                                : "What a load case leaves unclosed counts as half cycles."));
        notes.add("The slow cycles from one load case to another are not counted, though a measured record has them.");
        if (year.shares().isEmpty()) {
            notes.add("On the curve of " + life.segment().name()
                    + ", too few of each case's cycles are kept to tell its share. The year's damage is not affected.");
        } else if (cases.list().size() > SHOWN) {
            notes.add("The " + SHOWN + " load cases that do most damage are listed, with approximate shares.");
        }
    }

    Optional<Panel.Table> table(String name) {
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new PanelTable<>(name, rows)
                        .text("segment", "Segment", Row::segment)
                        .text("case", "Load case", row -> row.of.name())
                        .figure("probability", "Share of the year", Panel.Column.SHARE, row -> row.of.probability())
                        .figure("share", "Share of the damage", Panel.Column.SHARE, Row::share)
                        .upright());
    }

    List<String> notes() {
        return List.copyOf(notes);
    }
}
