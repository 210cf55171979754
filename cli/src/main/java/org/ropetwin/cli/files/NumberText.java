package org.ropetwin.cli.files;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/** Numbers and names as the file commands print them for people. */
final class NumberText {
    private NumberText() {}

    /** Seven significant digits, with an exponent only where the number is very large or small. */
    static String number(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    /** A count, which may end in a half. */
    static String count(double cycles) {
        return BigDecimal.valueOf(cycles).stripTrailingZeros().toPlainString();
    }

    /** Prints rows in columns, the first {@code leftAligned} flush left and the others flush right. */
    static void table(PrintWriter out, int leftAligned, Iterable<List<String>> rows) {
        int[] widths = new int[0];
        for (List<String> row : rows) {
            widths = Arrays.copyOf(widths, Math.max(widths.length, row.size()));
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(i < leftAligned ? row.get(i).concat(padding) : padding.concat(row.get(i)))
                        .append("  ");
            }
            for (int i = 0; i < line.length(); i++) {
                // Names come from files, and must not be able to steer the terminal.
                line.setCharAt(i, Character.isISOControl(line.charAt(i)) ? ' ' : line.charAt(i));
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
