package org.ropetwin.ingest.file.text;

import java.util.Locale;
import java.util.Set;
import org.ropetwin.ingest.file.input.TextInput;

/**
 * Numbers as people, spreadsheets and Fortran write them.
 *
 * @param mark the decimal mark
 * @param grouped whether the other mark may separate thousands. Without proof of the decimal mark it may not, since
 *     1,234 would then be a guess
 */
public record NumberParser(char mark, boolean grouped) {
    public static final NumberParser POINT = new NumberParser('.', true);
    public static final NumberParser COMMA = new NumberParser(',', true);

    private static final Set<String> MISSING = Set.of(
            "",
            "nan",
            "-nan",
            "+nan",
            "nan(ind)",
            "-nan(ind)",
            "1.#qnan",
            "-1.#qnan",
            "1.#ind",
            "-1.#ind",
            "na",
            "n/a",
            "n.a.",
            "<na>",
            "nat",
            "null",
            "\\n",
            "none",
            "nil",
            "missing",
            "undefined",
            "unavailable",
            "no data",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            ".",
            "?",
            "#n/a",
            "#na",
            "#nv",
            "#value!",
            "#div/0!",
            "#num!",
            "#ref!",
            "#null!",
            "#name?");
    private static final Set<String> INFINITE = Set.of("inf", "infinity", "1.#inf", "\u221e");

    public static boolean isMissing(String cell) {
        return cell.length() < 12 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
    }

    /** The value, which may be infinite, or NaN if the cell is no number. */
    public double parse(String cell) {
        String text = CellSplitter.narrowed(cell).replace('\u2212', '-');
        int from = 0;
        int to = text.length();
        if (to == 0 || to > 400) {
            return Double.NaN;
        }
        boolean negative = true;
        if (text.charAt(0) == '-' || text.charAt(0) == '+') {
            negative = text.charAt(from++) == '-';
        } else if (text.charAt(to - 1) == '-') {
            to--;
        } else if (text.charAt(0) == '(' && text.charAt(to - 1) == ')' && to > 1) {
            from++;
            to--;
        } else {
            negative = false;
        }
        double size = unsigned(text.substring(from, to));
        return negative ? -size : size;
    }

    private double unsigned(String text) {
        StringBuilder plain = new StringBuilder();
        int at = wholePart(text, plain);
        if (at < 0) {
            return Double.NaN;
        }
        int digits = plain.length();
        boolean fraction = at < text.length() && text.charAt(at) == mark;
        if (fraction) {
            int end = digitsEnd(text, at + 1);
            digits += end - at - 1;
            plain.append('.').append(text, at + 1, end);
            at = end;
        }
        if (digits > 0 && at < text.length()) {
            int letter = "eEdD".indexOf(text.charAt(at)) >= 0 ? 1 : 0;
            int sign = at + letter < text.length() && "+-".indexOf(text.charAt(at + letter)) >= 0 ? 1 : 0;
            int start = at + letter + sign;
            // Fortran drops the E to fit an exponent of three digits: 0.1234-100.
            boolean exponent = letter == 1 || (sign == 1 && fraction && text.length() - start == 3);
            if (exponent && start < text.length() && digitsEnd(text, start) == text.length()) {
                plain.append('e').append(text, at + letter, text.length());
                at = text.length();
            }
        }
        if (digits > 0 && at == text.length()) {
            return Double.parseDouble(plain.toString());
        }
        return INFINITE.contains(text.toLowerCase(Locale.ROOT)) ? Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** Copies the digits before the decimal mark, and returns where they end, or -1 if their groups are not thousands. */
    private int wholePart(String text, StringBuilder plain) {
        int at = digitsEnd(text, 0);
        plain.append(text, 0, at);
        if (at == 0 || at == text.length() || !isThousandsMark(text.charAt(at))) {
            return at;
        }
        char thousands = text.charAt(at);
        if (at > 3 || text.charAt(0) == '0') {
            return -1;
        }
        while (at < text.length() && text.charAt(at) == thousands) {
            if (digitsEnd(text, at + 1) != at + 4) {
                return -1;
            }
            plain.append(text, at + 1, at + 4);
            at += 4;
        }
        return at;
    }

    private boolean isThousandsMark(char c) {
        return " '\u2019".indexOf(c) >= 0 || (grouped && c != mark && (c == '.' || c == ','));
    }

    private static int digitsEnd(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Why {@code cell} is not a usable number, and what to do. */
    public String complaint(String cell) {
        String quoted = "'" + TextInput.shown(cell) + "'";
        if (!Double.isNaN(parse(cell))) {
            return quoted + " is infinite or too large. Correct it, or give --missing " + TextInput.shown(cell)
                    + " to skip such values";
        }
        if (isNumber(cell)) {
            return quoted + " does not fit the decimal " + (mark == '.' ? "point" : "comma")
                    + " that the file is read with. Give --decimal point or --decimal comma";
        }
        return quoted + " is not a number. Correct it, or give --missing '" + TextInput.shown(cell)
                + "' if it stands for no value";
    }
}
