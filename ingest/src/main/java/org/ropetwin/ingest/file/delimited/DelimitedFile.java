package org.ropetwin.ingest.file.delimited;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.OwnTimes;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.NoValue;

/** Delimited text with a column for each channel, which also covers OpenFAST and MoorDyn output and Campbell TOA5. */
public final class DelimitedFile implements Recording {
    private final Table table;
    private final List<FileColumn> columns = new ArrayList<>();

    /** The numbers of the columns whose unit is known only from their cells. */
    private final Set<Integer> unitInCells = new HashSet<>();

    private DelimitedFile(Table table) {
        this.table = table;
        for (FileColumn column : table.roles().values()) {
            String unit = column.unit().isEmpty() ? table.layout().unitInCells(column) : "";
            columns.add(unit.isEmpty() ? column : column.withUnit(unit));
            if (!unit.isEmpty()) {
                unitInCells.add(column.number());
            }
        }
    }

    /** This, or a {@link LongTable} if the rows name their sensor or unit. {@code source} is what the text was made from. */
    public static Recording open(TextInput text, ReadOptions options, @Nullable String source, TempFiles scratch)
            throws IOException {
        if (text.firstLine().startsWith("--") && text.firstLine().contains("Input File")) {
            throw new NoSeriesException(
                    text.input, "this is an input file of MoorDyn or OpenFAST. Give the output of the run");
        }
        Table table = Table.of(text, options, source);
        boolean wide = table.roles().labels().isEmpty() && table.roles().units().isEmpty();
        return wide ? new DelimitedFile(table) : new LongTable(table, options, scratch);
    }

    @Override
    public String format() {
        return table.format();
    }

    @Override
    public String layout() {
        return table.describe();
    }

    @Override
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return table.layout().time().base();
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        RowTimestamper timestamper = destination.timestamper(0, wanted.size());
        timestamper.adviseFirst(table.roles().advice());
        if (table.timesOfDay()) {
            timestamper.passesMidnight();
        }
        List<String> warnings = new ArrayList<>(table.warnings());
        warnings.addAll(OwnTimes.warnings(table.layout(), wanted));
        warnings.addAll(TableReader.read(
                table.text(),
                table.layout(),
                Selection.of(wanted),
                table.rules(),
                new Delivery(wanted, timestamper, destination)));
        for (String warning : warnings) {
            destination.warn(warning);
        }
        timestamper.finish();
    }

    private final class Delivery implements Consumer<LineBlock> {
        private final List<FileColumn> wanted;
        private final RowTimestamper timestamper;
        private final Destination destination;
        /** Blank lines of a single column, which are missing values only if a value follows. */
        private long blanks;

        Delivery(List<FileColumn> wanted, RowTimestamper timestamper, Destination destination) {
            this.wanted = wanted;
            this.timestamper = timestamper;
            this.destination = destination;
        }

        @Override
        public void accept(LineBlock block) {
            for (int place = 0; place < wanted.size(); place++) {
                if (block.anyUnread() || unitInCells.contains(wanted.get(place).number())) {
                    readUnits(block, place);
                }
            }
            block.rows.size -= block.trailingBlanks;
            while (block.rows.size > 0 && blanks > 0) {
                RowBatch missing = new RowBatch(1, (int) Math.min(blanks, 1024));
                Arrays.fill(missing.values[0], Double.NaN);
                missing.size = missing.times.length;
                blanks -= missing.size;
                timestamper.accept(missing);
            }
            blanks += block.trailingBlanks;
            timestamper.accept(block.rows);
            destination.progress(table.text().input.progress());
        }

        private void readUnits(LineBlock block, int place) {
            FileColumn column = wanted.get(place);
            ChannelUnit unit =
                    ChannelUnit.settled(table.layout().numbers(), column.unit(), unitInCells.contains(column.number()));
            double[] values = block.rows.values[place];
            for (int row = 0; row < block.rows.size; row++) {
                try {
                    if (NoValue.UNREAD.marks(values[row])) {
                        values[row] = unit.read(block.unread(row, place));
                    } else {
                        unit.bare(values[row]);
                    }
                } catch (PlainRows.Fault e) {
                    throw table.text()
                            .input
                            .problem(block.rows.line(row), "in column '" + column.name() + "', " + e.getMessage());
                }
            }
        }
    }
}
