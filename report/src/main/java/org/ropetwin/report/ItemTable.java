package org.ropetwin.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A table of items, described one named figure at a time. With no items it writes nothing. */
final class ItemTable<T> {
    private final List<T> items;
    private final List<List<String>> figures = new ArrayList<>();

    ItemTable(List<T> items, String name, Function<T, String> label) {
        this.items = items;
        add(name, label);
    }

    ItemTable<T> add(String name, Function<T, String> figure) {
        List<String> cells = new ArrayList<>(List.of(name));
        items.forEach(item -> cells.add(figure.apply(item)));
        figures.add(cells);
        return this;
    }

    void asRows(Html html) {
        write(
                html,
                IntStream.rangeClosed(0, items.size())
                        .mapToObj(
                                i -> figures.stream().map(cells -> cells.get(i)).toList())
                        .toList());
    }

    /** For few items with many figures. */
    void asColumns(Html html) {
        write(html, figures);
    }

    private void write(Html html, List<List<String>> lines) {
        if (!items.isEmpty()) {
            html.table(lines.get(0), lines.subList(1, lines.size()));
        }
    }
}
