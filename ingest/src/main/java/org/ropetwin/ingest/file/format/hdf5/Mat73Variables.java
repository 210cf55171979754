package org.ropetwin.ingest.file.format.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.ropetwin.ingest.file.format.array.ArrayGroup;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.format.array.StoredTexts;
import org.ropetwin.ingest.file.format.matlab.MatlabObjects;

/** MATLAB's variables in a file of version 7.3. Sides are stored in reverse, and cells as references. */
final class Mat73Variables {
    private final Hdf5File file;

    Mat73Variables(Hdf5File file) {
        this.file = file;
    }

    void addFields(ArrayGroup into, Group struct) throws IOException {
        for (Node node : file.children(into, struct)) {
            if (!node.getName().startsWith("#") && !node.isLink()) {
                add(into, node.getName(), node, 0);
            }
        }
    }

    private void add(ArrayGroup into, String name, Node node, int cellDepth) throws IOException {
        file.count();
        Attributes attributes = file.attributes(node);
        String className = attributes.text("MATLAB_class");
        if (attributes.number("MATLAB_empty") == 1
                || into.depth() + cellDepth >= ArrayGroup.DEEPEST
                || className.equals("function_handle")) {
            return;
        }
        if (attributes.get("MATLAB_object_decode") != null) {
            MatlabObjects.leaveOut(into, name, className);
        } else if (attributes.get("MATLAB_sparse") != null
                || (node instanceof Dataset complex && complex.isCompound())) {
            MatlabObjects.leaveOutShape(into, name);
        } else if (node instanceof Group struct) {
            addStruct(into, name, struct);
        } else if (node instanceof Dataset cells && cells.getDataType() instanceof Reference) {
            addCells(into, name, cells, cellDepth);
        } else if (node instanceof Dataset text && className.equals("char")) {
            into.add(texts(name, text));
        } else if (node instanceof Dataset numbers) {
            file.add(into, name, numbers, attributes, true);
        }
    }

    private StoredTexts texts(String name, Dataset text) {
        Hdf5Blocks blocks = new Hdf5Blocks(text, file);
        if (blocks.sides.length != 2
                || blocks.fault() != null
                || file.attributes(text).number("MATLAB_empty") == 1) {
            return StoredTexts.of(name, List.of(""));
        }
        Hdf5Lines lines = new Hdf5Lines(blocks, file, 1, 0);
        return StoredTexts.ofCodes(name, lines.rows, lines.columns, lines.numbers(text.getDataType(), 0));
    }

    /** In an array of structs each field is a list of references, with no class of its own. */
    private void addStruct(ArrayGroup into, String name, Group struct) throws IOException {
        List<Node> fields = file.children(into, struct);
        if (fields.isEmpty()
                || !fields.stream()
                        .allMatch(field -> field instanceof Dataset list
                                && list.getDataType() instanceof Reference
                                && field.getAttribute("MATLAB_class") == null)) {
            addFields(into.group(name), struct);
            return;
        }
        long count = ((Dataset) fields.get(0)).getSize();
        if (count > MatlabObjects.MOST_ELEMENTS) {
            MatlabObjects.leaveOutRecords(into, name);
            return;
        }
        List<ArrayGroup> elements = LongStream.range(0, count)
                .mapToObj(i -> into.group(count == 1 ? name : name + "_" + (i + 1)))
                .toList();
        for (Node field : fields) {
            List<Node> values = referents((Dataset) field);
            for (int i = 0; i < count; i++) {
                add(elements.get(i), field.getName(), values.get(i), 0);
            }
        }
    }

    private void addCells(ArrayGroup into, String name, Dataset list, int cellDepth) throws IOException {
        if (list.getSize() > MatlabObjects.MOST_ELEMENTS) {
            MatlabObjects.leaveOutRecords(into, name);
            return;
        }
        List<Node> cells = referents(list);
        List<String> texts = new ArrayList<>();
        for (Node cell : cells) {
            if (cell instanceof Dataset text
                    && file.attributes(cell).text("MATLAB_class").matches("char|canonical empty")) {
                texts.add(texts(name, text).source().get().next());
            }
        }
        if (texts.size() == cells.size()) {
            into.add(StoredTexts.of(name, texts));
            return;
        }
        for (int i = 0; i < cells.size(); i++) {
            add(into, cells.size() == 1 ? name : name + "_" + (i + 1), cells.get(i), cellDepth + 1);
        }
    }

    private List<Node> referents(Dataset references) {
        if (new Hdf5Blocks(references, file).fault() != null) {
            throw new HdfException("a list of cells has an impossible size");
        }
        return Arrays.stream((long[]) references.getDataFlat())
                .mapToObj(file.hdf::getNodeByAddress)
                .toList();
    }
}
