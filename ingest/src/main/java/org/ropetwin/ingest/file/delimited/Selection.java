package org.ropetwin.ingest.file.delimited;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.ingest.file.series.FileColumn;

/** The columns to parse. A row's values come first in its batch, and then the numbers of its words. */
record Selection(List<FileColumn> values, List<DistinctCells> words) {
    static Selection of(List<FileColumn> values) {
        return new Selection(values, new ArrayList<>());
    }

    /** Adds a column of words, unless it is there, and returns its place in a batch. */
    int add(FileColumn column) {
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).column.number() == column.number()) {
                return values.size() + i;
            }
        }
        words.add(new DistinctCells(column));
        return size() - 1;
    }

    DistinctCells at(int place) {
        return words.get(place - values.size());
    }

    int size() {
        return values.size() + words.size();
    }
}
