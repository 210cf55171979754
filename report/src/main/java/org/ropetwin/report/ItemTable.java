package org.ropetwin.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds a table of items, one named figure at a time. With no items it has no rows. */
final class ItemTable<T> {
    private final List<T> items;
    private final List<List<String>> figures = new ArrayList<>();

    ItemTable(List<T> items) {
        this.items = items;
    }

    ItemTable(List<T> items, String name, Function<T, String> label) {
        this(items);
        add(name, label);
    }

    ItemTable<T> add(String name, Function<T, String> figure) {
        List<String> cells = new ArrayList<>(List.of(name));
        items.forEach(item -> cells.add(figure.apply(item)));
        figures.add(cells);
        return this;
    }

    TextTable asRows() {
        return table(IntStream.rangeClosed(0, items.size())
                .mapToObj(i -> figures.stream().map(cells -> cells.get(i)).toList())
                .toList());
    }

    /** For few items with many figures. */
    TextTable asColumns() {
        return table(figures);
    }

    private TextTable table(List<List<String>> lines) {
        return new TextTable(lines.get(0), items.isEmpty() ? List.of() : lines.subList(1, lines.size()));
    }
}
