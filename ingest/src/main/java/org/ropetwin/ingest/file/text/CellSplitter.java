package org.ropetwin.ingest.file.text;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.ingest.file.input.TextInput;

/** Splits one record of delimited text into trimmed cells, following RFC 4180 for quotes. */
public final class CellSplitter {
    /** As a separator: any run of blanks and tabs. */
    public static final char BLANKS = ' ';
    /** As a separator: the line is one cell. */
    public static final char NONE = '\n';

    private final char separator;

    public List<String> cells = List.of();
    /** The line ends that the record holds, its own included. */
    public int lineEnds;
    /** False if the bytes ran out before a line end. */
    public boolean ended;
    /** True if the bytes ran out inside quotes. */
    public boolean openQuote;
    /** True for a line that starts with #, %, ! or //. Quotes mean nothing in it. */
    public boolean comment;

    public CellSplitter(char separator) {
        this.separator = separator;
    }

    /** Reads the record at {@code from} and returns where the next one starts. */
    public int split(byte[] bytes, int from, int to) {
        cells = new ArrayList<>();
        lineEnds = 0;
        openQuote = false;
        int at = skipBlanks(bytes, from, to);
        comment = isComment(bytes, at, to);
        while (true) {
            String quoted = "";
            if (at < to && bytes[at] == '"' && !comment) {
                int close = closingQuote(bytes, at + 1, to);
                quoted = TextInput.decode(bytes, at + 1, close).replace("\"\"", "\"");
                openQuote = close == to;
                at = Math.min(to, close + 1);
            }
            int start = at;
            while (at < to && !isLineEnd(bytes[at]) && !isSeparator(bytes[at]) && !touchesStars(bytes, start, at, to)) {
                at++;
            }
            cells.add(trim(quoted.concat(TextInput.decode(bytes, start, at))));
            if (separator == BLANKS) {
                at = skipBlanks(bytes, at, to);
            }
            if (at == to || isLineEnd(bytes[at])) {
                break;
            }
            at = separator == BLANKS ? at : skipBlanks(bytes, at + 1, to);
        }
        ended = at < to;
        lineEnds += ended ? 1 : 0;
        return !ended ? to : bytes[at] == '\r' && at + 1 < to && bytes[at + 1] == '\n' ? at + 2 : at + 1;
    }

    /** The stars of a Fortran overflow fill their field, and so leave no blank after the number before them. */
    private boolean touchesStars(byte[] bytes, int start, int at, int to) {
        return bytes[at] == '*'
                && separator == BLANKS
                && at > start
                && at + 2 < to
                && TimestampParser.isDigit(bytes[at - 1])
                && bytes[at + 1] == '*'
                && bytes[at + 2] == '*';
    }

    private int closingQuote(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && (bytes[at] != '"' || (at + 1 < to && bytes[at + 1] == '"'))) {
            lineEnds += bytes[at] == '\r' || (bytes[at] == '\n' && bytes[at - 1] != '\r') ? 1 : 0;
            at += bytes[at] == '"' ? 2 : 1;
        }
        return at;
    }

    private boolean isComment(byte[] bytes, int at, int to) {
        if (at == to || !mayStartComment(bytes[at])) {
            return false;
        }
        int end = at;
        while (end < to && !isLineEnd(bytes[end]) && !isSeparator(bytes[end])) {
            end++;
        }
        String first = TextInput.decode(bytes, at, end);
        return bytes[at] == '/' ? first.startsWith("//") : !NumberParser.isMissing(first.strip());
    }

    public static boolean mayStartComment(byte first) {
        return first == '#' || first == '%' || first == '!' || first == '/';
    }

    private int skipBlanks(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && (bytes[at] == ' ' || (bytes[at] == '\t' && separator != '\t'))) {
            at++;
        }
        return at;
    }

    private boolean isSeparator(byte b) {
        return b == separator || (separator == BLANKS && b == '\t');
    }

    public static boolean isLineEnd(byte b) {
        return b == '\n' || b == '\r';
    }

    /** Also takes off no-break spaces, stray byte-order marks, and the NULs that a logger leaves when power fails. */
    public static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
    }

    /** The text with full-width forms as ASCII, and with any kind of space as a blank. */
    public static String narrowed(String text) {
        char[] narrow = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0xa0) {
                narrow = narrow == null ? text.toCharArray() : narrow;
                narrow[i] = c >= 0xff01 && c <= 0xff5e ? (char) (c - 0xfee0) : Character.isSpaceChar(c) ? ' ' : c;
            }
        }
        return narrow == null ? text : new String(narrow);
    }

    /** How many cells there are up to the last one that holds anything. */
    public static int filled(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return size;
    }

    /** Any text as one cell of a tab-separated line. */
    public static String tabbed(String text) {
        String flat = text.replaceAll("\\p{Cc}", " ");
        return flat.indexOf('"') < 0 ? flat : '"' + flat.replace("\"", "\"\"") + '"';
    }

    public static String at(List<String> cells, int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }
}
