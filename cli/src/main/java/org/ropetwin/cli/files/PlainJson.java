package org.ropetwin.cli.files;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, arrays and scalars as JSON. Loading Jackson would take as long as counting a million rows. */
final class PlainJson {
    private PlainJson() {}

    static void write(PrintWriter out, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            String before = "";
            out.print('{');
            for (Map.Entry<?, ?> field : map.entrySet()) {
                out.print(before);
                write(out, field.getKey());
                out.print(':');
                write(out, field.getValue());
                before = ",";
            }
            out.print('}');
        } else if (value instanceof Iterable<?> list) {
            String before = "";
            out.print('[');
            for (Object item : list) {
                out.print(before);
                write(out, item);
                before = ",";
            }
            out.print(']');
        } else if (value instanceof double[] numbers) {
            out.print(Arrays.toString(numbers));
        } else if (value instanceof String text) {
            out.print('"');
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                out.print(
                        c < ' ' || c == '"' || c == '\\'
                                ? String.format(Locale.ROOT, "\\u%04x", (int) c)
                                : String.valueOf(c));
            }
            out.print('"');
        } else {
            out.print(value);
        }
    }
}
