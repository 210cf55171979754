package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file, a group or a struct. Its single numbers and texts are its attributes. */
public final class ArrayGroup {
    /** Deeper than any real file, and far short of the stack. */
    public static final int DEEPEST = 32;

    public final Attributes attributes = new Attributes();

    final String name;
    final @Nullable ArrayGroup parent;
    final List<ArrayGroup> groups = new ArrayList<>();
    final List<StoredArray> arrays = new ArrayList<>();
    final List<StoredTexts> texts = new ArrayList<>();
    final List<Unread> unread = new ArrayList<>();

    /** {@code needed} marks what the numbers beside it cannot be understood without, such as their time. */
    record Unread(String name, String why, boolean needed) {}

    public ArrayGroup() {
        this("", null);
    }

    private ArrayGroup(String name, @Nullable ArrayGroup parent) {
        this.name = name;
        this.parent = parent;
    }

    public ArrayGroup group(String groupName) {
        ArrayGroup group = new ArrayGroup(groupName, this);
        groups.add(group);
        return group;
    }

    /** Adds a channel, however short. */
    public void addChannel(StoredArray array) {
        arrays.add(array);
    }

    public void add(StoredArray array) throws IOException {
        if (array.rows() == 1 && array.columns() == 1) {
            double[] value = new double[1];
            array.source().open(true, 0).read(value, 1);
            attributes.put(new Attributes.Value(
                    array.name(),
                    List.of(),
                    List.of(value[0]),
                    array.attributes().unit()));
        } else if (array.rows() > 0 && array.columns() > 0) {
            arrays.add(array);
        }
    }

    public void add(StoredTexts vector) throws IOException {
        if (vector.length() == 1) {
            attributes.put(vector.name(), vector.all().get(0));
        } else if (vector.length() > 1) {
            texts.add(vector);
        }
    }

    /** {@code why} goes on from the name, as in "is complex", and ends with the cure if there is one. */
    public void leaveOut(String item, String why) {
        unread.add(new Unread(item, why, false));
    }

    /** As {@link #leaveOut}, for something that holds times. */
    public void leaveOutTime(String item, String why) {
        unread.add(new Unread(item, why, true));
    }

    public int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    String path() {
        return parent == null ? "" : parent.pathOf(name);
    }

    String pathOf(String item) {
        return parent == null ? item : path() + "/" + item;
    }

    /** This group and all below it. */
    Stream<ArrayGroup> tree() {
        return Stream.concat(Stream.of(this), groups.stream().flatMap(ArrayGroup::tree));
    }

    boolean isWithin(ArrayGroup other) {
        return equals(other) || (parent != null && parent.isWithin(other));
    }

    /** True for a struct of settings, such as File_Header. */
    boolean isHeader() {
        return arrays.isEmpty() && groups.stream().allMatch(ArrayGroup::isHeader);
    }
}
