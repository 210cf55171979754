package org.ropetwin.ingest.file.delimited;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.RowBatch;

/** Keeps one {@code T} for each sensor, and finds it by the labels of a row. */
final class LabelIndex<T> {
    private final Input input;
    private final Selection selection;
    private final int[] places;
    private final Function<List<String>, T> create;
    private final List<T> all = new ArrayList<>();
    private final List<@Nullable Node> byFirstLabel = new ArrayList<>();

    private final class Node {
        final Map<Integer, Node> byNextLabel = new HashMap<>();

        @Nullable
        T sensor;
    }

    /** Adds the label columns to the selection. */
    LabelIndex(Input input, List<FileColumn> labels, Selection selection, Function<List<String>, T> create) {
        this.input = input;
        this.selection = selection;
        this.create = create;
        places = labels.stream().mapToInt(selection::add).toArray();
    }

    T of(RowBatch rows, int row) {
        int first = places.length == 0 ? 0 : (int) rows.values[places[0]][row];
        while (byFirstLabel.size() <= first) {
            byFirstLabel.add(null);
        }
        Node node = byFirstLabel.get(first);
        if (node == null) {
            node = new Node();
            byFirstLabel.set(first, node);
        }
        for (int i = 1; i < places.length; i++) {
            node = node.byNextLabel.computeIfAbsent((int) rows.values[places[i]][row], word -> new Node());
        }
        if (node.sensor == null) {
            node.sensor = create.apply(labels(rows, row));
            all.add(node.sensor);
        }
        return node.sensor;
    }

    private List<String> labels(RowBatch rows, int row) {
        List<String> labels = new ArrayList<>();
        for (int place : places) {
            int word = (int) rows.values[place][row];
            if (word == DistinctCells.TOO_MANY || all.size() == FileLimits.COLUMNS) {
                throw input.problem(rows.line(row), selection.at(place).tooMany());
            }
            labels.add(selection.at(place).text(word));
        }
        return labels;
    }

    /** In the order in which they first came. */
    List<T> all() {
        return all;
    }
}
