package org.ropetwin.ingest.file.delimited;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.ColumnRoles;
import org.ropetwin.ingest.file.layout.QualityColumn;
import org.ropetwin.ingest.file.layout.TextLayout;
import org.ropetwin.ingest.file.layout.Titles;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.text.NumberParser;

/** Reads a whole table for what its first rows cannot show: which columns name sensors, and how qualities are numbered. */
final class ColumnSurvey implements Consumer<LineBlock> {
    /** The shares of rows in which a column changes, above which it names sensors, is asked about, or is pointed out. */
    private static final double IN_TURN = 0.75;

    private static final double OFTEN = 0.25;
    private static final double AT_TIMES = 0.02;

    private final Input input;
    private final boolean timed;
    /** A column called Value leaves it to another to say what was measured. */
    private final boolean unnamedValues;

    private final Selection selection = Selection.of(List.of());
    private final List<FileColumn> candidates;
    private final LabelIndex<Last> sensors;
    private final Evidence[] evidence;

    /** Of the steps from a row to the next of the same sensor: how many go back in time, stand still, and go on. */
    private final long[] steps = new long[3];

    private long rows;

    private static final class Last {
        long time = RowBatch.NO_TIME;
        int[] words = {};
    }

    private static final class Evidence {
        long[] counts = new long[16];
        /** As {@link #steps}, where the column changes. */
        final long[] changes = new long[3];
    }

    ColumnSurvey(TextInput text, TextLayout layout, ColumnRoles roles, List<QualityColumn> qualities)
            throws IOException {
        input = text.input;
        timed = layout.time().index() >= 0;
        candidates = roles.candidates();
        unnamedValues = roles.labels().isEmpty() && roles.values().stream().anyMatch(Titles::isValue);
        candidates.forEach(selection::add);
        qualities.forEach(quality -> selection.add(quality.column()));
        evidence = new Evidence[selection.size()];
        Arrays.setAll(evidence, i -> new Evidence());
        sensors = new LabelIndex<>(
                input, candidates.isEmpty() ? List.of() : roles.labels(), selection, labels -> new Last());
        TableReader.read(text, layout, selection, List.of(), this);
    }

    @Override
    public void accept(LineBlock block) {
        RowBatch batch = block.rows;
        rows += batch.size;
        for (int c = 0; c < evidence.length; c++) {
            Evidence column = evidence[c];
            for (int row = 0; row < batch.size; row++) {
                int word = (int) batch.values[c][row];
                column.counts = word < column.counts.length ? column.counts : Arrays.copyOf(column.counts, 2 * word);
                column.counts[word]++;
            }
        }
        for (int row = 0; row < batch.size && !candidates.isEmpty(); row++) {
            if (batch.times[row] != RowBatch.NO_TIME) {
                follow(sensors.of(batch, row), batch, row);
            }
        }
    }

    private void follow(Last last, RowBatch batch, int row) {
        boolean first = last.time == RowBatch.NO_TIME;
        int step = timed ? 1 + Long.signum(batch.times[row] - last.time) : 2;
        last.words = first ? new int[candidates.size()] : last.words;
        last.time = batch.times[row];
        steps[step] += first ? 0 : 1;
        for (int c = 0; c < last.words.length; c++) {
            int word = (int) batch.values[c][row];
            evidence[c].changes[step] += first || word == last.words[c] ? 0 : 1;
            last.words[c] = word;
        }
    }

    /** How often each cell is in a column, without the blank ones. */
    Map<String, Long> tally(FileColumn column) {
        int place = selection.add(column);
        long[] counts = evidence[place].counts;
        Map<String, Long> tally = new LinkedHashMap<>();
        for (int word = 0; word < Math.min(counts.length, DistinctCells.TOO_MANY); word++) {
            if (counts[word] > 0 && !NumberParser.isMissing(selection.at(place).text(word))) {
                tally.put(selection.at(place).text(word), counts[word]);
            }
        }
        return tally;
    }

    /** The candidates that name sensors. One that might is refused or pointed out. */
    List<FileColumn> labels(List<String> warnings) {
        int against = steps[0] <= steps[2] ? 0 : 2;
        long clashes = steps[1] + steps[against];
        List<FileColumn> proven = new ArrayList<>();
        Map<FileColumn, Double> changing = new LinkedHashMap<>();
        List<FileColumn> inStretches = new ArrayList<>();
        long explained = 0;
        for (int c = 0; c < candidates.size(); c++) {
            long[] changes = evidence[c].changes;
            long all = changes[0] + changes[1] + changes[2];
            long own = changes[1] + changes[against];
            Map<String, Long> cells = tally(candidates.get(c));
            long filled = cells.values().stream().mapToLong(Long::longValue).sum();
            if (cells.size() < 2 || 2L * cells.size() > rows || filled < 0.9 * (double) rows) {
                continue;
            }
            // Time starts again for each sensor, or stands still between them. A state changes while time goes on.
            if (own > 0 && (2 * own >= all || (own == clashes && 4 * own >= all))) {
                proven.add(candidates.get(c));
                explained += own;
            } else if (all > cells.size() || unnamedValues) {
                double share = (double) all / (double) (steps[0] + steps[1] + steps[2]);
                if (share >= AT_TIMES || unnamedValues) {
                    changing.put(candidates.get(c), share);
                } else if (areNumbered(cells.keySet())) {
                    inStretches.add(candidates.get(c));
                }
            } else if (all > 0 && !areTruths(cells.keySet())) {
                // Sensors that follow one another look just like the phases of one record.
                inStretches.add(candidates.get(c));
            }
        }
        if (!proven.isEmpty() && explained >= 0.9 * (double) clashes) {
            return proven;
        }
        proven.clear();
        for (FileColumn column : inStretches) {
            changing.put(column, 0.0);
        }
        changing.forEach((column, share) -> {
            String title = "the column '" + column.name() + "'";
            String choice = "Give --label-column '" + column.name()
                    + "' for a channel each, or --label-column none for one signal";
            if (share >= IN_TURN) {
                proven.add(column);
                warnings.add(
                        title
                                + " was taken to name sensors, since its words come in turn. If it does not, give --label-column none");
            } else if (share >= OFTEN) {
                throw input.problem(title + " may name several sensors. " + choice);
            } else {
                warnings.add(title + " may name several sensors, but all rows were read as one signal. " + choice);
            }
        });
        return proven;
    }

    private static boolean areTruths(Set<String> words) {
        return words.stream().allMatch(word -> word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false"));
    }

    /** True for words such as {@code S1} and {@code S2}, which name sensors more often than states. */
    private static boolean areNumbered(Set<String> words) {
        for (String word : words) {
            if (NumberParser.isNumber(word) || word.chars().noneMatch(Character::isDigit)) {
                return false;
            }
        }
        return true;
    }
}
