package org.ropetwin.ingest.file;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Numbers as people, spreadsheets and Fortran write them.
 *
 * @param mark the decimal mark
 * @param grouped whether the other mark may separate thousands. Without proof of the decimal mark it may not, since
 *     1,234 would then be a guess
 */
record Numbers(char mark, boolean grouped) {
    static final Numbers POINT = new Numbers('.', true);
    static final Numbers COMMA = new Numbers(',', true);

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

    static boolean isMissing(String cell) {
        return cell.length() < 10 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
    }

    /** The value, which may be infinite, or NaN if the cell is no number. */
    double parse(String cell) {
        String text = cell.indexOf('\u2212') < 0 ? cell : cell.replace('\u2212', '-');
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
        return " '\u2019\u00a0\u202f\u2009".indexOf(c) >= 0 || (grouped && c != mark && (c == '.' || c == ','));
    }

    private static int digitsEnd(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Why {@code cell} is not a usable number, and what to do. */
    String complaint(String cell) {
        String quoted = "'" + Text.shown(cell) + "'";
        if (!Double.isNaN(parse(cell))) {
            return quoted + " is infinite or too large. Correct it, or give --missing " + Text.shown(cell)
                    + " to skip such values";
        }
        if (isNumber(cell)) {
            return quoted + " does not fit the decimal " + (mark == '.' ? "point" : "comma")
                    + " that the file is read with. Give --decimal point or --decimal comma";
        }
        return quoted + " is not a number. Correct it, or give --missing '" + Text.shown(cell)
                + "' if it stands for no value";
    }

    /** Settles the decimal mark from cells that can be read only one way. */
    static Numbers sniff(Input input, List<Sample.Line> lines, char separator, ReadOptions options) {
        if (options.decimal != 0) {
            return options.decimal == '.' ? POINT : COMMA;
        }
        int points = 0;
        int commas = 0;
        String doubtful = "";
        long doubtfulLine = 0;
        Set<Integer> marked = new HashSet<>();
        Set<Integer> bare = new HashSet<>();
        for (Sample.Line line : lines) {
            for (int i = 0; i < line.cells().size(); i++) {
                String cell = line.cells().get(i);
                double point = POINT.parse(cell);
                double comma = COMMA.parse(cell);
                points += Double.isNaN(comma) && !Double.isNaN(point) ? 1 : 0;
                commas += Double.isNaN(point) && !Double.isNaN(comma) ? 1 : 0;
                if (point == comma) {
                    bare.add(i);
                } else if (!Double.isNaN(point) && !Double.isNaN(comma) && marked.add(i) && doubtful.indexOf(',') < 0) {
                    doubtful = cell;
                    doubtfulLine = line.number();
                }
            }
        }
        if (points + commas > 0) {
            return points >= commas ? POINT : COMMA;
        }
        char usual = separator == ';' ? ',' : '.';
        // 999 beside 1.001 is how thousands look; a comma-separated file cannot mean that by a point.
        boolean mixed = separator != ',' && !Collections.disjoint(marked, bare);
        if (!doubtful.isEmpty() && (doubtful.indexOf(usual) < 0 || mixed)) {
            throw input.problem(
                    doubtfulLine,
                    "'" + Text.shown(doubtful)
                            + "' could have a decimal mark or a thousands mark. Give --decimal point or --decimal comma");
        }
        return new Numbers(usual, false);
    }
}
