package org.ropetwin.ingest.file.format.matlab;

import org.ropetwin.ingest.file.format.array.ArrayGroup;
import org.ropetwin.ingest.file.input.TextInput;

/** What to tell of MATLAB's objects, whose layout MathWorks does not publish. */
public final class MatlabObjects {
    /** More elements of a cell or struct array than this are taken for one record each, not one channel each. */
    public static final int MOST_ELEMENTS = 1024;

    private MatlabObjects() {}

    public static void leaveOut(ArrayGroup group, String name, String className) {
        String why = "is a MATLAB " + TextInput.shown(className) + ", which only MATLAB can read. ";
        switch (className) {
            case "datetime" -> group.leaveOutTime(name, why + "Save posixtime(t) or datenum(t) in its place");
            case "duration" -> group.leaveOutTime(name, why + "Save seconds(t) in its place");
            case "timetable" -> group.leaveOut(name, why + "Export it with writetimetable or parquetwrite");
            case "table" -> group.leaveOut(name, why + "Export it with writetable or parquetwrite");
            case "timeseries" -> group.leaveOut(name, why + "Save its Time and Data as plain vectors");
            case "string", "categorical" -> group.leaveOut(name, why + "Save char(s) or cellstr(s) in its place");
            default -> group.leaveOut(name, why + "Save its times and values as plain vectors");
        }
    }

    public static void leaveOutRecords(ArrayGroup group, String name) {
        group.leaveOut(
                name,
                "has over " + MOST_ELEMENTS + " cells or structs. Save plain vectors, such as [s.load] or cell2mat(c)");
    }

    public static void leaveOutShape(ArrayGroup group, String name) {
        group.leaveOut(name, "is complex, sparse, or has more than two dimensions. Save each channel as a real vector");
    }
}
