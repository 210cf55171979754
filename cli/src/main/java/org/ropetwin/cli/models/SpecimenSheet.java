package org.ropetwin.cli.models;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.Specimen;

/** A user's table of fatigue tests. Columns that are not used are named, since a misspelt one would change the fit. */
final class SpecimenSheet {
    private enum Quantity {
        RANGE(Dimension.STRESS, "stressrange", "range"),
        CYCLES(Dimension.RATIO, "cycles", "cyclesend", "n"),
        LOAD_RATIO(Dimension.RATIO, "loadratio", "stressratio", "r"),
        AREA_LOSS(Dimension.RATIO, "arealoss", "loss"),
        WIRE_STRENGTH(Dimension.STRESS, "wirestrength", "fu");

        private final Dimension dimension;
        private final String pattern;

        Quantity(Dimension dimension, String... names) {
            this.dimension = dimension;
            pattern = String.join("|", names);
        }
    }

    private record Place(int index, Unit unit) {}

    final List<Specimen> tests = new ArrayList<>();
    final List<String> leftOut = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    private final SheetTable table;
    private final Map<Quantity, Place> places = new EnumMap<>(Quantity.class);
    private int useColumn = -1;

    SpecimenSheet(SheetTable table) {
        this.table = table;
        int header = table.headerIndex();
        readHeader(table.rows().get(header));
        table.rows().subList(header + 1, table.rows().size()).forEach(this::readRow);
        if (!places.containsKey(Quantity.AREA_LOSS)) {
            notes.add("There is no 'area loss' column, so every test is taken to have run to failure.");
        }
        if (!places.containsKey(Quantity.LOAD_RATIO)) {
            notes.add("There is no 'load ratio' column, so the curve holds only at the tests' own mean stress.");
        }
    }

    private void readHeader(SheetTable.Row header) {
        List<String> unused = new ArrayList<>();
        for (int i = 0; i < header.cells().size(); i++) {
            if (!place(SheetTable.column(header, i), i) && !header.cell(i).isEmpty()) {
                unused.add(header.cell(i));
            }
        }
        if (!places.containsKey(Quantity.RANGE) || !places.containsKey(Quantity.CYCLES)) {
            throw problem(header, "the header needs the columns 'stress range (MPa)' and 'cycles'");
        }
        if (!unused.isEmpty()) {
            notes.add("Columns not used: " + String.join(", ", unused) + ".");
        }
    }

    private boolean place(FileColumn column, int index) {
        String title = column.name().toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
        String name = title.replaceFirst("(mpa|ksi|percent|%)$", "");
        String unit = column.unit().isEmpty() ? title.substring(name.length()) : column.unit();
        String field = table.name() + ", column '" + column.name() + "'";
        if (name.matches("use|used|usedinrefit")) {
            useColumn = index;
            return true;
        }
        for (Quantity quantity : Quantity.values()) {
            if (!name.matches(quantity.pattern)) {
                continue;
            }
            if (unit.isEmpty() && (quantity.dimension == Dimension.STRESS || quantity == Quantity.AREA_LOSS)) {
                throw new BadInputException(field + ": has no unit. Add "
                        + (quantity == Quantity.AREA_LOSS ? "(%) or (ratio)" : "one, such as (MPa),") + " to its name");
            }
            Place place = new Place(index, Units.unit(field, unit.isEmpty() ? "1" : unit, quantity.dimension));
            if (places.put(quantity, place) != null) {
                throw new BadInputException(field + ": another column gives the same quantity. Keep one");
            }
            return true;
        }
        return false;
    }

    private void readRow(SheetTable.Row row) {
        String name = "line " + row.line();
        String use = useColumn < 0 ? "yes" : row.cell(useColumn).toLowerCase(Locale.ROOT);
        if (use.matches("no|false|0")) {
            leftOut.add(name + " (marked)");
            return;
        }
        if (!use.matches("yes|true|1|")) {
            throw problem(row, "the 'use' column must hold yes or no");
        }
        Double range = value(row, Quantity.RANGE);
        Double cycles = value(row, Quantity.CYCLES);
        Double ratio = value(row, Quantity.LOAD_RATIO);
        Double strength = value(row, Quantity.WIRE_STRENGTH);
        Double loss = places.containsKey(Quantity.AREA_LOSS) ? value(row, Quantity.AREA_LOSS) : Double.valueOf(1);
        if (range == null || cycles == null || loss == null) {
            leftOut.add(name + " (incomplete)");
        } else if (loss == 0) {
            leftOut.add(name + " (run-out)");
        } else {
            try {
                tests.add(new Specimen(name, range, ratio, cycles, loss, strength));
            } catch (BadInputException e) {
                throw problem(row, String.valueOf(e.getMessage()));
            }
        }
    }

    private @Nullable Double value(SheetTable.Row row, Quantity quantity) {
        Place place = places.get(quantity);
        double value = place == null ? Double.NaN : place.unit().toSi(table.number(row, place.index()));
        return Double.isNaN(value) ? null : value;
    }

    private BadInputException problem(SheetTable.Row row, String problem) {
        return new BadInputException(table.name() + ", line " + row.line() + ": " + problem);
    }
}
