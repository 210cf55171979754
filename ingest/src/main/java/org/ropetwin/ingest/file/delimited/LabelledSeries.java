package org.ropetwin.ingest.file.delimited;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.text.NumberParser;

/** The values of one column in the rows of one sensor. A fault in them matters only if they are asked for. */
final class LabelledSeries {
    final List<String> labels;
    final FileColumn column;
    final SampleSpool.Track track;
    final ChannelUnit unit;

    /** The line of the first number, or 0. */
    long firstNumber;

    @Nullable
    String fault;

    long faultLine;

    /** The unit word of the last row, if it is the channel's own. */
    private int usualUnit = -1;

    LabelledSeries(List<String> labels, FileColumn column, SampleSpool.Track track, ChannelUnit unit) {
        this.labels = labels;
        this.column = column;
        this.track = track;
        this.unit = unit;
    }

    /** {@code cell} is given for one that is no plain number, and {@code units} if the row has a cell for the unit. */
    void add(long time, long line, double parsed, @Nullable String cell, @Nullable DistinctCells units, int unitWord) {
        double value = parsed;
        try {
            if (cell != null) {
                value = unit.read(cell);
            } else if (units == null) {
                unit.bare(value);
            } else if (unitWord != usualUnit && !Double.isNaN(value)) {
                value = convert(value, units, unitWord);
            }
        } catch (PlainRows.Fault e) {
            faultLine = fault == null ? line : faultLine;
            fault = fault == null ? e.getMessage() : fault;
        }
        firstNumber = firstNumber == 0 && !Double.isNaN(value) ? line : firstNumber;
        track.add(time, value, line);
    }

    private double convert(double value, DistinctCells units, int word) throws PlainRows.Fault {
        if (word == DistinctCells.TOO_MANY) {
            throw new PlainRows.Fault(units.tooMany());
        }
        String written = units.text(word);
        double converted = NumberParser.isMissing(written) ? value : unit.convert(value, written);
        usualUnit = NumberParser.isMissing(written) || written.equals(unit.unit()) ? word : usualUnit;
        return converted;
    }

    /** True for a tag such as a pump's mode, which holds words and never a number. */
    boolean holdsWords() {
        return fault != null && firstNumber == 0;
    }
}
