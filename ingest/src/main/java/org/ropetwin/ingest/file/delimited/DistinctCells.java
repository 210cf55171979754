package org.ropetwin.ingest.file.delimited;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.text.CellSplitter;

/** Numbers the different cells of a column of labels, units or qualities, for all the threads that parse one file. */
final class DistinctCells {
    /** The number of any cell once there are too many different ones. */
    static final int TOO_MANY = FileLimits.COLUMNS;

    private static final int LONGEST = 1000;

    final FileColumn column;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> texts = new ArrayList<>();

    DistinctCells(FileColumn column) {
        this.column = column;
    }

    synchronized int number(String cell) {
        Integer known = numbers.get(cell);
        if (known != null) {
            return known;
        }
        if (texts.size() == TOO_MANY || cell.length() > LONGEST) {
            return TOO_MANY;
        }
        numbers.put(cell, texts.size());
        texts.add(cell);
        return texts.size() - 1;
    }

    synchronized String text(int number) {
        return texts.get(number);
    }

    String tooMany() {
        return "the column '" + column.name() + "' holds more than " + TOO_MANY + " different words, or one of over "
                + LONGEST + " letters. Export fewer sensors, or see --label-column and --quality-column";
    }

    /** One thread's way from the bytes of a cell to its number, with no lock and no string. */
    final class Finder {
        private byte[][] cells = new byte[16][];
        private int[] hashes = new int[16];
        private int[] found = new int[16];
        private int size;

        /** {@code text[from, to)} is the cell as it is written, with any quotes. */
        int number(byte[] text, int from, int to, int hash) {
            int slot = slot(hash);
            for (; cells[slot] != null; slot = (slot + 1) & (cells.length - 1)) {
                if (hashes[slot] == hash && isAt(cells[slot], text, from, to)) {
                    return found[slot];
                }
            }
            String cell = text[from] == '"'
                    ? TextInput.decode(text, from + 1, to - 1).replace("\"\"", "\"")
                    : TextInput.decode(text, from, to);
            int number = DistinctCells.this.number(CellSplitter.trim(cell));
            if (size < TOO_MANY && to - from <= LONGEST) {
                put(Arrays.copyOfRange(text, from, to), hash, number);
            }
            return number;
        }

        /** For a few bytes, a plain loop is faster than {@link Arrays#equals}. */
        private static boolean isAt(byte[] cell, byte[] text, int from, int to) {
            int difference = cell.length ^ (to - from);
            for (int i = 0; difference == 0 && i < cell.length; i++) {
                difference = cell[i] ^ text[from + i];
            }
            return difference == 0;
        }

        private int slot(int hash) {
            return ((hash * 0x9E3779B9) >>> 15) & (cells.length - 1);
        }

        private void put(byte[] cell, int hash, int number) {
            if (2 * ++size > cells.length) {
                byte[][] oldCells = cells;
                int[] oldHashes = hashes;
                int[] oldFound = found;
                cells = new byte[2 * oldCells.length][];
                hashes = new int[cells.length];
                found = new int[cells.length];
                size = 1;
                for (int i = 0; i < oldCells.length; i++) {
                    if (oldCells[i] != null) {
                        put(oldCells[i], oldHashes[i], oldFound[i]);
                    }
                }
            }
            int slot = slot(hash);
            while (cells[slot] != null) {
                slot = (slot + 1) & (cells.length - 1);
            }
            cells[slot] = cell;
            hashes[slot] = hash;
            found[slot] = number;
        }
    }
}
