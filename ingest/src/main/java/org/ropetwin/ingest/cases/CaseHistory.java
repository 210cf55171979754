package org.ropetwin.ingest.cases;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.cases.CycleCondenser;
import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.core.cases.LoadCases.Residue;
import org.ropetwin.core.cases.LoadCasesWriter;
import org.ropetwin.core.cases.LoadCycles;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.LoadHistory;
import org.ropetwin.ingest.file.UnitConversion;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.Titles;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.RepeatedResidue;
import org.ropetwin.mechanics.rainflow.Rainflow;

/** Counts the cycles of one case's history. */
final class CaseHistory {
    /** Our proposal: with fewer, chance decides a case's damage. */
    private static final int FEW_CYCLES = 20;

    /** A start-up is suspected where the first twentieth of a history swings this many times as far as all the rest. */
    private static final double START_UP_SWING = 1.5;

    private final CaseTable.Row row;
    private final long skip;
    private final @Nullable Unit givenUnit;
    private final Residue residue;
    private final CaseWarnings warnings;
    private final CycleCondenser cycles = new CycleCondenser();
    private final Rainflow rainflow = new Rainflow(cycles);
    private final DoubleSummaryStatistics loads = new DoubleSummaryStatistics();

    /** The extremes of each run of 64 samples. */
    private final List<DoubleSummaryStatistics> stretches = new ArrayList<>();

    private long first = Times.END;
    private long previous = Times.END;
    private long step;
    private long covered;
    private long missed;

    CaseHistory(CaseTable.Row row, double skipS, @Nullable Unit unit, Residue residue, CaseWarnings warnings) {
        this.row = row;
        skip = Times.ofSeconds(Objects.requireNonNullElse(row.skipS(), skipS));
        givenUnit = row.unit() != null ? row.unit() : unit;
        this.residue = residue;
        this.warnings = warnings;
    }

    /** Adds the case to the writer, and closes the history. */
    CaseImport.Case count(LoadHistory history, @Nullable String channel, LoadCasesWriter writer) {
        FileColumn column;
        try (history) {
            String named = row.channel() != null ? row.channel() : channel;
            column = named != null ? history.channel(named) : onlyLoad(history.channels());
            Unit unit = unit(column);
            history.read(List.of(column), (any, samples) -> take(samples, unit)).warnings().stream()
                    // Only the length of a case matters, not its date.
                    .filter(warning -> !warning.startsWith("The times have no zone"))
                    .forEach(warning -> warnings.add(row.name(), warning));
        }
        LoadCycles counted = finish(column);
        // The last sample stands for one step more, as it does when the history repeats.
        double durationS = Times.seconds(covered + step);
        writer.add(new LoadCases.LoadCase(row.name(), row.probability(), durationS, counted));
        double count =
                counted.list().stream().mapToDouble(LoadCycles.Cycle::count).sum();
        doubt(count);
        return new CaseImport.Case(
                row.name(),
                row.file(),
                column.name(),
                row.probability(),
                durationS,
                count,
                loads.getMax() - loads.getMin(),
                loads.getAverage());
    }

    private FileColumn onlyLoad(List<FileColumn> channels) {
        List<FileColumn> likely = channels.stream().filter(Titles::isLoad).toList();
        if (channels.size() == 1 || likely.size() == 1) {
            return channels.size() == 1 ? channels.get(0) : likely.get(0);
        }
        throw new BadInputException(row.file() + " has " + channels.size()
                + " channels. Choose one with --channel or a channel column, such as "
                + CaseWarnings.some((likely.isEmpty() ? channels : likely)
                        .stream().map(FileColumn::name).toList()));
    }

    private Unit unit(FileColumn column) {
        String where = row.file() + ", '" + TextInput.shown(column.name()) + "'";
        if (UnitConversion.isUnstated(column.unit())) {
            if (givenUnit == null) {
                throw new BadInputException(where + ": has no unit. Give it with --unit or a unit column, as in kN");
            }
            return givenUnit;
        }
        if (givenUnit != null && Units.find(column.unit()).isEmpty()) {
            warnings.add(
                    row.name(),
                    "the unit '" + TextInput.shown(column.unit()) + "' was taken as " + givenUnit.symbol() + ".");
            return givenUnit;
        }
        Unit own = Units.unit(where, column.unit(), Dimension.FORCE);
        if (givenUnit != null && !givenUnit.sameAs(own)) {
            warnings.add(
                    row.name(),
                    "the file's own unit, " + own.symbol() + ", was used and not " + givenUnit.symbol() + ".");
        }
        return own;
    }

    private void take(Samples samples, Unit unit) {
        double[] kept = new double[samples.values().length];
        int size = 0;
        for (int i = 0; i < kept.length; i++) {
            long time = samples.times()[i];
            first = Math.min(first, time);
            if (time - first >= skip && Double.isFinite(samples.values()[i])) {
                kept[size] = unit.toSi(samples.values()[i]);
                note(time, kept[size++], samples.periodMicros());
            }
        }
        rainflow.add(kept, 0, size);
    }

    /** A gap has no cycles, so counting its time would thin the damage. */
    private void note(long time, double loadN, long period) {
        if (previous != Times.END) {
            long since = time - previous;
            boolean gap = period > 0 && 2 * since > 3 * period;
            step = gap ? period : since;
            covered += step;
            missed += since - step;
        }
        previous = time;
        if (loads.getCount() % 64 == 0) {
            stretches.add(new DoubleSummaryStatistics());
        }
        stretches.get(stretches.size() - 1).accept(loadN);
        loads.accept(loadN);
    }

    private LoadCycles finish(FileColumn column) {
        if (covered == 0) {
            throw new BadInputException(row.file() + " has no duration: it has "
                    + Words.count(loads.getCount(), "value")
                    + (skip > 0
                            ? " after the first " + Words.duration(Times.seconds(skip)) + ", which are skipped"
                            : ""));
        }
        if (residue == Residue.REPEATED) {
            RepeatedResidue.fullCycles(rainflow.residue(), cycles);
        } else {
            Rainflow.halfCycles(rainflow.residue(), cycles);
        }
        LoadCycles counted = cycles.cycles();
        if (counted.list().isEmpty()) {
            throw new BadInputException(row.file() + " has no load cycles: '" + TextInput.shown(column.name())
                    + "' stays at " + Words.kilonewtons(loads.getMax()) + ". Check the channel");
        }
        return counted;
    }

    private void doubt(double count) {
        if (missed > covered / 100) {
            warnings.add(row.name(), "the history has gaps or uneven steps, whose time is left out of its duration.");
        }
        if (count < FEW_CYCLES) {
            warnings.add(row.name(), "fewer than " + FEW_CYCLES + " cycles stand for a share of the year.");
        }
        if (loads.getAverage() <= (loads.getMax() - loads.getMin()) / 20) {
            warnings.add(
                    row.name(),
                    "the mean tension is near or below zero, so a curve that depends on it gives too little damage.");
        }
        int early = (stretches.size() + 19) / 20;
        if (stretches.size() > 3
                && loads.getMax() - loads.getMin()
                        > START_UP_SWING * swing(stretches.subList(early, stretches.size()))) {
            warnings.add(
                    row.name(),
                    "the history begins with a far larger swing than the rest. If that is a start-up, leave it out with --skip or a start column.");
        }
    }

    private static double swing(List<DoubleSummaryStatistics> stretches) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        stretches.forEach(all::combine);
        return all.getMax() - all.getMin();
    }
}
