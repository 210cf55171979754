package org.ropetwin.core.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Builds a panel's table, with a row for each item, one column at a time. */
public final class PanelTable<T> {
    private final String name;
    private final List<T> items;
    private final List<Panel.Column> columns = new ArrayList<>();
    private final List<List<@Nullable Value>> rows = new ArrayList<>();

    public PanelTable(String name, List<T> items) {
        this.name = name;
        this.items = items;
        items.forEach(item -> rows.add(new ArrayList<>()));
    }

    /** In {@code unit}, as {@link Panel.Column} has it. Null is a figure that is not known. */
    public PanelTable<T> figure(
            String column, String title, @Nullable String unit, Function<T, @Nullable Double> figure) {
        return add(new Panel.Column(column, title, unit), item -> {
            Double value = figure.apply(item);
            return value == null || !Double.isFinite(value) ? null : Value.of(value.doubleValue());
        });
    }

    /** The same for a figure that need not apply: if no item has it, there is no column. */
    public PanelTable<T> optionalFigure(
            String column, String title, @Nullable String unit, Function<T, @Nullable Double> figure) {
        return items.stream().anyMatch(item -> figure.apply(item) != null) ? figure(column, title, unit, figure) : this;
    }

    public PanelTable<T> count(String column, String title, ToLongFunction<T> count) {
        return add(new Panel.Column(column, title, null), item -> Value.of(count.applyAsLong(item)));
    }

    public PanelTable<T> flag(String column, String title, Predicate<T> flag) {
        return add(new Panel.Column(column, title, null), item -> Value.of(flag.test(item)));
    }

    public PanelTable<T> text(String column, String title, Function<T, String> text) {
        return add(new Panel.Column(column, title, null), item -> Value.of(text.apply(item)));
    }

    /** Given as ISO 8601 text. */
    public PanelTable<T> time(String column, String title, Function<T, String> time) {
        return add(new Panel.Column(column, title, Panel.Column.TIME), item -> Value.of(time.apply(item)));
    }

    private PanelTable<T> add(Panel.Column column, Function<T, @Nullable Value> cell) {
        columns.add(column);
        for (int i = 0; i < items.size(); i++) {
            rows.get(i).add(cell.apply(items.get(i)));
        }
        return this;
    }

    public Panel.Table upright() {
        return new Panel.Table(name, columns, rows, false);
    }

    /** For one item, or a few, with many figures. With several, the first column names them. */
    public Panel.Table sideways() {
        return new Panel.Table(name, columns, rows, true);
    }
}
