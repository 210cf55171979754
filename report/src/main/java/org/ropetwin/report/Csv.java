package org.ropetwin.report;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** RFC 4180 rows. Numbers keep every digit, and text can never become a spreadsheet's formula. */
final class Csv {
    private final Writer out;

    Csv(Writer out) {
        this.out = out;
    }

    Csv row(@Nullable Object... cells) throws IOException {
        for (int i = 0; i < cells.length; i++) {
            Object cell = cells[i];
            if (i > 0) {
                out.write(',');
            }
            if (cell != null) {
                out.write(cell instanceof Number ? cell.toString() : text(cell.toString()));
            }
        }
        out.write("\r\n");
        return this;
    }

    private static String text(String text) {
        String start = text.stripLeading();
        boolean formula = !start.isEmpty() && "=+-@'＝＋－＠".indexOf(start.charAt(0)) >= 0;
        boolean plain = !formula;
        for (int i = 0; plain && i < text.length(); i++) {
            plain = ",;\"\t\r\n".indexOf(text.charAt(i)) < 0;
        }
        return plain ? text : '"' + (formula ? "'" : "") + text.replace("\"", "\"\"") + '"';
    }
}
