package org.ropetwin.ingest.file.format.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.ropetwin.ingest.file.format.array.ArrayFile;
import org.ropetwin.ingest.file.format.array.ArrayGroup;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.format.array.StoredArray;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;

/** A frame or a series as pandas' to_hdf stores it: an index, and blocks of columns whose names are kept apart. */
final class PandasFrame {
    private static final Pattern TIME_TYPE = Pattern.compile("(datetime|timedelta)64(?:\\[(\\w+)(,.*)?])?");

    /** A string in a list that was pickled as text. Nothing is ever unpickled. */
    private static final Pattern PICKLED_TEXT = Pattern.compile("(?m)^[a(]?V(.*)$");

    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    private final Hdf5File file;
    private final ArrayGroup into;
    private final Group group;
    private final Attributes attributes;

    private PandasFrame(Hdf5File file, ArrayGroup into, Group group, Attributes attributes) {
        this.file = file;
        this.into = into;
        this.group = group;
        this.attributes = attributes;
    }

    /** False if the group is not pandas'. */
    static boolean add(Hdf5File file, ArrayGroup into, Group group, Attributes attributes) throws IOException {
        String type = attributes.text("pandas_type");
        if (type.isEmpty()) {
            return false;
        }
        PandasFrame frame = new PandasFrame(file, into, group, attributes);
        boolean nested = attributes.all().stream()
                .anyMatch(value ->
                        value.name().endsWith("_variety") && !value.text().equals("regular"));
        if (nested || attributes.text("table_type").contains("multi")) {
            into.leaveOut(
                    "*",
                    "is in a pandas frame with a MultiIndex. Save it after reset_index(), with plain column names");
        } else if (type.endsWith("_table")) {
            frame.addTable();
        } else if (type.equals("series")) {
            frame.addIndex("index");
            frame.addBlock(
                    "values", List.of(attributes.text("name").matches("|N\\.") ? "values" : attributes.text("name")));
        } else {
            frame.addIndex("axis1");
            for (int i = 0; i < attributes.number("nblocks"); i++) {
                frame.addBlock("block" + i + "_values", frame.names("block" + i + "_items"));
            }
        }
        return true;
    }

    private Dataset dataset(String name) {
        if (group.getChild(name) instanceof Dataset dataset) {
            return dataset;
        }
        throw new HdfException("the pandas frame lacks " + name);
    }

    private List<String> names(String name) throws IOException {
        Dataset items = dataset(name);
        Hdf5Lines lines = file.lines(into, name, items, false);
        if (lines == null || lines.rows > FileLimits.COLUMNS) {
            return List.of();
        }
        return Hdf5Lines.isText(items.getDataType())
                ? lines.texts(name, items.getDataType(), 0).all()
                : LongStream.range(0, lines.rows)
                        .mapToObj(i -> name.replace("items", "") + (i + 1))
                        .toList();
    }

    /** The unit of a datetime64 or timedelta64, as attributes; none for any other type. */
    private static Attributes timeUnit(String type, boolean zoned) {
        Matcher time = TIME_TYPE.matcher(type);
        if (!time.matches()) {
            return new Attributes();
        }
        String since = " since 1970-01-01" + (zoned || time.group(3) != null ? "Z" : "");
        return new Attributes()
                .put(
                        "units",
                        Objects.requireNonNullElse(time.group(2), "ns")
                                + (time.group(1).equals("datetime") ? since : ""))
                .put("_FillValue", (double) Long.MIN_VALUE);
    }

    private void addIndex(String name) throws IOException {
        Dataset index = dataset(name);
        Attributes own = file.attributes(index);
        Hdf5Lines lines = file.lines(into, "index", index, false);
        if (lines != null) {
            addIndex(
                    own.text("name").matches("|N\\.") ? "" : own.text("name"),
                    own.text("kind"),
                    own.get("tz") != null,
                    index.getDataType(),
                    0,
                    lines);
        }
    }

    /** Row numbers are left out. An index of reals with no name is a time if it rises, which is judged later. */
    private void addIndex(String name, String kind, boolean zoned, DataType type, int offset, Hdf5Lines lines)
            throws IOException {
        if (!name.isEmpty() || !kind.equals("integer")) {
            file.addPart(
                    into,
                    name.isEmpty() ? (kind.equals("float") ? "t" : "time") : name,
                    type,
                    offset,
                    lines,
                    timeUnit(kind, zoned));
        }
    }

    private void addBlock(String name, List<String> columns) throws IOException {
        Dataset block = dataset(name);
        Attributes own = file.attributes(block);
        if (Hdf5Lines.numberType(block.getDataType()) == null) {
            for (String column : columns) {
                if (ArrayFile.describesRows(column)) {
                    throw file.input.problem(
                            "pandas has pickled the column '" + TextInput.shown(column)
                                    + "', which may tell sensors or bad values apart. Save the frame with format='table', or as Parquet");
                }
                into.leaveOut(column, "was pickled by pandas. Save the frame with format='table', or as Parquet");
            }
            return;
        }
        Hdf5Blocks blocks = new Hdf5Blocks(block, file);
        if (file.lines(into, String.join(", ", columns), block, false) == null) {
            return;
        }
        Hdf5Lines lines = new Hdf5Lines(blocks, file, 0, blocks.sides.length == 2 ? 1 : -1);
        if (lines.columns != columns.size()) {
            throw new HdfException("the pandas frame has not one name for each column");
        }
        StoredArray.Source source = lines.numbers(block.getDataType(), 0);
        for (int i = 0; i < columns.size(); i++) {
            int column = i;
            into.addChannel(new StoredArray(
                    columns.get(i),
                    lines.rows,
                    1,
                    false,
                    timeUnit(own.text("value_type"), own.get("tz") != null),
                    (down, index) -> source.open(true, column)));
        }
    }

    private void addTable() throws IOException {
        Dataset table = dataset("table");
        Attributes own = file.attributes(table);
        Hdf5Lines lines = file.lines(into, "table", table, false);
        if (lines == null) {
            return;
        }
        for (CompoundDataType.CompoundDataMember field : ((CompoundDataType) table.getDataType()).getMembers()) {
            String name = field.getName();
            if (name.equals("index")) {
                Matcher named = Pattern.compile("Vindex_name\np\\d+\nV(.*)").matcher(info(name));
                addIndex(
                        named.find() ? named.group(1) : "",
                        own.text("index_kind"),
                        info(name).contains("Vtz\n"),
                        field.getDataType(),
                        field.getOffset(),
                        lines);
                continue;
            }
            List<String> columns = PICKLED_TEXT
                    .matcher(own.text(name + "_kind"))
                    .results()
                    .map(text -> ESCAPE.matcher(text.group(1))
                            .replaceAll(code ->
                                    Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)))))
                    .toList();
            DataType type =
                    field.getDataType() instanceof ArrayDataType array ? array.getBaseType() : field.getDataType();
            int count = Math.min(FileLimits.COLUMNS, field.getDataType().getSize() / type.getSize());
            for (int i = 0; i < count; i++) {
                file.addPart(
                        into,
                        columns.size() == count ? columns.get(i) : name + "_" + (i + 1),
                        type,
                        field.getOffset() + i * type.getSize(),
                        lines,
                        timeUnit(own.text(name + "_dtype"), info(name).contains("Vtz\n")));
            }
        }
    }

    /** The part of the table's pickled settings that is about one field. */
    private String info(String field) {
        for (String part : attributes.text("info").split("(?m)^(?=s*V[^\\n]*\\np\\d+\\n\\(dp)", -1)) {
            if (part.matches("(?s)s*V" + Pattern.quote(field) + "\n.*")) {
                return part;
            }
        }
        return "";
    }
}
