package org.ropetwin.ingest.file.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.mechanics.BadInputException;

/**
 * A channel of a file.
 *
 * @param name without its unit; the column's number where the file has no names
 * @param number the column, from 1, counting the time column too
 * @param unit as the file writes it, or empty
 */
public record FileColumn(String name, int number, String unit) {
    private static final Set<String> UNIT_ENDINGS = Set.of(
            "kN",
            "MN",
            "daN",
            "kgf",
            "tf",
            "lbf",
            "kip",
            "kips",
            "MPa",
            "kPa",
            "ksi",
            "psi",
            "microstrain",
            "ue",
            "degC");

    /** Reads {@code Tension (kN)}, {@code Tension [kN]}, {@code Tension / kN} and {@code tension_kN}. */
    public static FileColumn titled(String title, int number, String unitRow) {
        String name = title.strip().replace('\uff08', '(').replace('\uff09', ')');
        String unit = unbracket(unitRow);
        int open = name.endsWith(")") ? name.lastIndexOf('(') : name.endsWith("]") ? name.lastIndexOf('[') : -1;
        int slash = name.lastIndexOf(" / ");
        if (open > 0 && (unit.isEmpty() || unit.equals("-") || unit.equals(unbracket(name.substring(open))))) {
            unit = unbracket(name.substring(open));
            name = name.substring(0, open).strip();
        } else if (unit.isEmpty()
                && slash > 0
                && Units.find(name.substring(slash + 3)).isPresent()) {
            unit = name.substring(slash + 3);
            name = name.substring(0, slash).strip();
        } else if (unit.isEmpty()) {
            unit = unitEnding(name);
        }
        return new FileColumn(name.isEmpty() ? Integer.toString(number) : name, number, unit);
    }

    static String unbracket(String text) {
        String unit = text.strip();
        return isBracketed(unit) ? unit.substring(1, unit.length() - 1).strip() : unit;
    }

    public static boolean isBracketed(String text) {
        return (text.startsWith("(") && text.endsWith(")")) || (text.startsWith("[") && text.endsWith("]"));
    }

    private static String unitEnding(String name) {
        int cut = Math.max(name.lastIndexOf('_'), name.lastIndexOf(' '));
        String ending = cut > 0 ? name.substring(cut + 1) : "";
        for (String unit : UNIT_ENDINGS) {
            if (unit.equals(ending) || (unit.equalsIgnoreCase(ending) && !unit.startsWith("M"))) {
                return unit;
            }
        }
        // A lone N more often means north.
        String lower = name.toLowerCase(Locale.ROOT);
        boolean force = lower.endsWith("force_n") || lower.endsWith("tension_n") || lower.endsWith("load_n");
        return force ? "N" : "";
    }

    /** True for the name in any letter case, with or without its unit. */
    boolean answersTo(String asked) {
        String plain = plain(asked);
        String own = plain(name);
        String ownUnit = plain(unit.isEmpty() || unit.equals("-") ? unitEnding(name) : unit);
        return plain.equals(own)
                || (!ownUnit.isEmpty() && (plain.equals(own.concat(ownUnit)) || own.equals(plain.concat(ownUnit))));
    }

    private static String plain(String text) {
        StringBuilder kept = new StringBuilder();
        for (char c : text.toLowerCase(Locale.ROOT).toCharArray()) {
            if (" _()[]\u00a0".indexOf(c) < 0) {
                kept.append(c);
            }
        }
        return kept.toString();
    }

    public static FileColumn find(List<FileColumn> columns, String asked, String where) {
        List<FileColumn> found = matching(columns, asked);
        for (int i = 0; i < columns.size() && found.isEmpty(); i++) {
            if (Integer.toString(columns.get(i).number()).equals(asked)) {
                return columns.get(i);
            }
        }
        if (found.size() > 1) {
            throw new BadInputException(where + ": '" + asked + "' fits columns "
                    + found.stream().map(FileColumn::number).toList() + ". Give the column's number instead");
        }
        if (found.isEmpty()) {
            throw new BadInputException(where + ": no column of numbers is called '" + asked + "'. "
                    + Spelling.suggest(
                            asked,
                            columns.stream()
                                    .map(column -> TextInput.shown(column.name()))
                                    .toList()));
        }
        return found.get(0);
    }

    /** The columns that fit best: by exact name, else in any letter case, else with or without the unit. */
    public static List<FileColumn> matching(List<FileColumn> columns, String asked) {
        List<FileColumn> found = new ArrayList<>();
        for (int ease = 0; ease < 3 && found.isEmpty(); ease++) {
            for (FileColumn column : columns) {
                if (ease == 0
                        ? column.name().equals(asked)
                        : ease == 1 ? column.name().equalsIgnoreCase(asked) : column.answersTo(asked)) {
                    found.add(column);
                }
            }
        }
        return found;
    }
}
