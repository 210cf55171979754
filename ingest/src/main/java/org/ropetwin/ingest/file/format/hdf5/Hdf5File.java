package org.ropetwin.ingest.file.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.links.ExternalLink;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import io.jhdf.storage.HdfBackingStorage;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.ArrayFile;
import org.ropetwin.ingest.file.format.array.ArrayGroup;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.format.array.BlockCache;
import org.ropetwin.ingest.file.format.array.NumberType;
import org.ropetwin.ingest.file.format.array.StoredArray;
import org.ropetwin.ingest.file.format.array.StoredTexts;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.mechanics.BadInputException;

/** Lists the groups and datasets of an HDF5 file. Links to other files are never followed. */
public final class Hdf5File {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final int MOST_NODES = 200_000;

    final Input input;
    final BlockCache<Hdf5Blocks.Key> cache = new BlockCache<>();
    final HdfFile hdf;

    private final Set<Long> seen = new HashSet<>();
    private int nodes;

    private Hdf5File(Input input, HdfFile hdf) {
        this.input = input;
        this.hdf = hdf;
    }

    /** The signature may follow a block of the user's own, as in MATLAB's files. */
    public static boolean recognises(byte[] head) {
        return IntStream.of(0, 512, 1024, 2048)
                .anyMatch(at -> at < head.length && Input.startsWith(Arrays.copyOfRange(head, at, at + 8), SIGNATURE));
    }

    public static ArrayFile list(Input input, TempFiles scratch) throws IOException {
        boolean matlab = Input.startsWith(input.head(10), "MATLAB ");
        FileChannel channel = scratch.keep(FileChannel.open(input.onDisk(scratch)));
        ArrayGroup root = new ArrayGroup();
        try {
            Hdf5File file = new Hdf5File(input, CheckedStorage.open(channel));
            if (!(file.hdf.getNodeByAddress(file.hdf.getAddress()) instanceof Group top)) {
                throw new HdfException("it has no root group");
            }
            if (matlab) {
                new Mat73Variables(file).addFields(root, top);
            } else {
                file.addMembers(root, top);
            }
            return new ArrayFile(
                    input,
                    matlab ? "MATLAB 7.3" : root.attributes.get("_NCProperties") != null ? "NetCDF-4" : "HDF5",
                    root,
                    matlab,
                    List.of());
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new BadInputException(
                    input.name + ": the file is damaged, or uses a part of HDF5 that cannot be read ("
                            + TextInput.shown(String.valueOf(e.getMessage()))
                            + "). Copy it again, or save the channels as plain datasets in a new file",
                    e);
        } catch (StackOverflowError e) {
            throw input.damaged(new EOFException("its parts refer to each other in a circle"));
        }
    }

    HdfBackingStorage storage() {
        return hdf.getHdfBackingStorage();
    }

    long bytes() {
        return hdf.size();
    }

    /** Counts a node, so that references which lead in circles come to an end. */
    void count() {
        if (++nodes > MOST_NODES) {
            throw input.problem("there are more than " + MOST_NODES
                    + " groups and datasets. Save the channels in a file of their own");
        }
    }

    private void addMembers(ArrayGroup into, Group group) throws IOException {
        Attributes attributes = attributes(group);
        if (PandasFrame.add(this, into, group, attributes)) {
            return;
        }
        attributes.all().forEach(into.attributes::put);
        for (Node node : children(into, group)) {
            count();
            // PyTables keeps its indexes in such groups.
            if (node.getName().startsWith("_i_")) {
                continue;
            }
            if (node instanceof ExternalLink) {
                into.leaveOut(node.getName(), "is a link to another file. Give that file");
            } else if (node instanceof Group inner
                    && into.depth() < ArrayGroup.DEEPEST
                    && seen.add(node.getAddress())) {
                addMembers(into.group(node.getName()), inner);
            } else if (node instanceof Dataset dataset && seen.add(node.getAddress())) {
                add(into, node.getName(), dataset, attributes(dataset), false);
            }
        }
    }

    List<Node> children(ArrayGroup into, Group group) {
        try {
            return List.copyOf(group.getChildren().values());
        } catch (HdfException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (String.valueOf(cause.getMessage()).matches("Unrecognized datatype version '[45]'.*")) {
                    into.leaveOut(
                            "*",
                            "is in a group with a table or an enumeration in HDF5's newest encoding, which cannot be read. Save the file without libver='latest'");
                    return List.of();
                }
                if (cause instanceof UnsupportedHdfException) {
                    into.leaveOut(
                            "*",
                            "is in a group with something that cannot be read ("
                                    + TextInput.shown(String.valueOf(cause.getMessage()))
                                    + "). Copy the channels to a new file with h5copy or h5py");
                    return List.of();
                }
            }
            throw e;
        }
    }

    /** Null, with the reason noted, if it cannot be read as vectors; and if it is empty. */
    @Nullable
    Hdf5Lines lines(ArrayGroup into, String name, Dataset dataset, boolean reversed) {
        if (dataset.getSize() == 0) {
            return null;
        }
        Hdf5Blocks blocks = new Hdf5Blocks(dataset, this);
        String fault = blocks.fault();
        Hdf5Lines lines = fault == null ? Hdf5Lines.of(blocks, this, reversed) : null;
        if (lines == null) {
            into.leaveOut(name, fault != null ? fault : "has more than two dimensions. Save each channel as a vector");
        }
        return lines;
    }

    void add(ArrayGroup into, String name, Dataset dataset, Attributes attributes, boolean reversed)
            throws IOException {
        Hdf5Lines lines = attributes.text("NAME").startsWith("This is a netCDF dimension but not")
                ? null
                : lines(into, name, dataset, reversed);
        if (lines == null) {
            return;
        }
        DataType type = dataset.getDataType();
        if (type instanceof CompoundDataType records && lines.columns == 1) {
            addFields(into.group(name), records, lines, attributes);
        } else if (type instanceof StringData && type.getSize() == 1 && lines.columns > 1) {
            // NetCDF's classic model keeps texts as rows of characters.
            into.add(StoredTexts.ofCodes(name, lines.rows, lines.columns, lines.numbers(new FixedPoint(8), 0)));
        } else if (attributes.text("_Unsigned").equalsIgnoreCase("true")) {
            into.leaveOut(name, "holds unsigned numbers in a signed type. Save it as floating point");
        } else {
            if (attributes.get("_FillValue") == null
                    && Hdf5Lines.numberType(type) != null
                    && type.getSize() > 1
                    && fillValue(dataset) != 0) {
                attributes.put("_FillValue", fillValue(dataset));
            }
            addPart(into, name, type, 0, lines, attributes);
        }
    }

    /** What stands where nothing was written; 0 unless the writer chose it. */
    private static double fillValue(Dataset dataset) {
        try {
            return dataset.getFillValue() instanceof Number fill ? fill.doubleValue() : 0;
        } catch (RuntimeException e) {
            // jHDF fails on a fill value that is said to be there and has no bytes, which means the default.
            return 0;
        }
    }

    /** A table: each field of its records is a vector. */
    private void addFields(ArrayGroup table, CompoundDataType records, Hdf5Lines lines, Attributes attributes)
            throws IOException {
        List<CompoundDataType.CompoundDataMember> fields = records.getMembers();
        if (fields.stream()
                .map(CompoundDataType.CompoundDataMember::getName)
                .toList()
                .equals(List.of("r", "i"))) {
            table.leaveOut("r", "is part of a complex number");
            return;
        }
        attributes.all().forEach(table.attributes::put);
        Attributes.Value units = attributes.get("units");
        List<String> listed = units == null
                ? List.of()
                : units.texts().size() == 1 ? List.of(units.text().split("\\s*[,;]\\s*", -1)) : units.texts();
        for (int i = 0; i < fields.size(); i++) {
            CompoundDataType.CompoundDataMember field = fields.get(i);
            Attributes own = new Attributes()
                    .put(
                            "units",
                            listed.size() == fields.size()
                                    ? listed.get(i)
                                    : attributes.text("FIELD_" + i + "_UNIT", "FIELD_" + i + "_UNITS"));
            for (String code : List.of("_FillValue", "missing_value")) {
                own.put(new Attributes.Value(code, List.of(), attributes.numbers(code), ""));
            }
            if (attributes.get("scale_factor") != null || attributes.get("add_offset") != null) {
                table.leaveOut(
                        field.getName(), "is in a table with one scale for all its fields. Save the scaled values");
            } else {
                addPart(table, field.getName(), field.getDataType(), field.getOffset(), lines, own);
            }
        }
    }

    /** Adds what lies {@code offset} bytes into each element. */
    void addPart(ArrayGroup into, String name, DataType type, int offset, Hdf5Lines lines, Attributes attributes)
            throws IOException {
        NumberType number = Hdf5Lines.numberType(type);
        if (number != null) {
            into.add(new StoredArray(
                    name, lines.rows, lines.columns, number.whole(), attributes, lines.numbers(type, offset)));
        } else if (Hdf5Lines.isText(type) && lines.columns == 1) {
            into.add(lines.texts(name, type, offset));
        } else if (type instanceof ArrayDataType array
                && lines.columns == 1
                && array.getArrayTypeDimensions().length == 1
                && array.getArrayTypeDimensions()[0] <= 64) {
            for (int i = 0; i < array.getArrayTypeDimensions()[0]; i++) {
                addPart(
                        into,
                        name + "_" + (i + 1),
                        array.getBaseType(),
                        offset + i * array.getBaseType().getSize(),
                        lines,
                        attributes);
            }
        } else if (lines.rows > 1) {
            String why = "is of a type that holds no plain numbers. Save it as 32-bit or 64-bit numbers";
            if (name.toLowerCase(Locale.ROOT).contains("time")) {
                into.leaveOutTime(name, why);
            } else {
                into.leaveOut(name, why);
            }
        }
    }

    Attributes attributes(Node node) {
        Attributes attributes = new Attributes();
        for (Attribute attribute : node.getAttributes().values()) {
            DataType type = attribute.getDataType();
            boolean text = Hdf5Lines.isText(type);
            if ((text || ((type instanceof FixedPoint || type instanceof FloatingPoint) && type.getSize() <= 8))
                    && !attribute.isEmpty()
                    && isSmall(attribute)) {
                List<Object> values = new ArrayList<>();
                flatten(type instanceof StringData ? fixedTexts(attribute) : attribute.getData(), values);
                attributes.put(new Attributes.Value(
                        attribute.getName(),
                        text ? values.stream().map(Object::toString).toList() : List.of(),
                        text
                                ? List.of()
                                : values.stream()
                                        .map(value -> ((Number) value).doubleValue())
                                        .toList(),
                        ""));
            }
        }
        return attributes;
    }

    private static boolean isSmall(Attribute attribute) {
        double count = Arrays.stream(attribute.getDimensions()).asDoubleStream().reduce(1, (a, b) -> a * b);
        return count >= 1
                && count <= FileLimits.COLUMNS
                && count * attribute.getDataType().getSize()
                        <= attribute.getBuffer().capacity();
    }

    /** Decoded here, since a degree sign is often stored in a string that is marked as ASCII. */
    private static String[] fixedTexts(Attribute attribute) {
        int size = attribute.getDataType().getSize();
        byte[] bytes = new byte[Math.toIntExact(attribute.getSizeInBytes())];
        attribute.getBuffer().duplicate().rewind().get(bytes);
        return IntStream.range(0, (int) attribute.getSize())
                .mapToObj(i -> TextInput.decode(bytes, i * size, (i + 1) * size).split("\0", -1)[0])
                .toArray(String[]::new);
    }

    private static void flatten(@Nullable Object data, List<Object> into) {
        if (data != null && data.getClass().isArray()) {
            IntStream.range(0, Array.getLength(data)).forEach(i -> flatten(Array.get(data, i), into));
        } else if (data != null) {
            into.add(data);
        }
    }
}
