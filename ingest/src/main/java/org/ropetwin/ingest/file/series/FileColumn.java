package org.ropetwin.ingest.file.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.mechanics.BadInputException;

/**
 * A channel of a file.
 *
 * @param name without its unit; the column's number where the file has no names
 * @param number the column, from 1, counting the time column too
 * @param unit as the file writes it, or empty
 * @param label for a channel of a table with a row for each sensor, whose channels share the column of their values
 */
public record FileColumn(
        String name, int number, String unit, @Nullable Label label) {
    /**
     * What the rows of a sensor say about it.
     *
     * @param whole all of the sensor's labels, which tell it from the sensors of other files
     * @param otherNames what else the channel answers to
     */
    public record Label(String whole, List<String> otherNames) {}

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

    public FileColumn(String name, int number, String unit) {
        this(name, number, unit, null);
    }

    /** Written out, since a record's own takes as long to link as a small file takes to read. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileColumn column
                && number == column.number
                && name.equals(column.name)
                && unit.equals(column.unit)
                && Objects.equals(label, column.label);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + number;
    }

    public FileColumn withUnit(String other) {
        return new FileColumn(name, number, other, label);
    }

    /** True if this and a channel of another file are one. */
    public boolean continues(FileColumn other) {
        return (label != null && other.label != null)
                ? label.whole.equalsIgnoreCase(other.label.whole)
                : name.equalsIgnoreCase(other.name);
    }

    /** Reads {@code Tension (kN)}, {@code Tension [kN]}, {@code Tension / kN} and {@code tension_kN}. */
    public static FileColumn titled(String title, int number, String unitRow) {
        String name = title.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u3000', ' ')
                .strip()
                .replace('\uff08', '(')
                .replace('\uff09', ')');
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
    public boolean answersTo(String asked) {
        String plain = plain(asked);
        String own = plain(name);
        String ownUnit = plain(unit.isEmpty() || unit.equals("-") ? unitEnding(name) : unit);
        return plain.equals(own)
                || (!ownUnit.isEmpty() && (plain.equals(own.concat(ownUnit)) || own.equals(plain.concat(ownUnit))));
    }

    /** True for one of its labels, for the value in {@code line=L2}, and for the end of a path such as a historian's. */
    private boolean isAlsoCalled(String asked) {
        List<String> names = new ArrayList<>(label == null ? List.of() : label.otherNames);
        names.add(name);
        for (String each : names) {
            if (new FileColumn(each, number, unit).answersTo(asked)) {
                return true;
            }
            for (String pair : each.split("[,;{}]", -1)) {
                int cut = pair.indexOf('=');
                for (char mark : label == null || cut >= 0 ? new char[0] : new char[] {'/', '\\', '|'}) {
                    cut = Math.max(cut, pair.lastIndexOf(mark));
                }
                if (cut >= 0
                        && (pair.substring(cut + 1).replace("\"", "").strip().equalsIgnoreCase(asked)
                                || pair.replace("\"", "").strip().equalsIgnoreCase(asked))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static String plain(String text) {
        StringBuilder kept = new StringBuilder();
        for (char c : CellSplitter.narrowed(text).toLowerCase(Locale.ROOT).toCharArray()) {
            if (" _()[]".indexOf(c) < 0) {
                kept.append(c);
            }
        }
        return kept.toString();
    }

    public static FileColumn find(List<FileColumn> columns, String asked, String where) {
        List<FileColumn> found = matching(columns, asked);
        if (found.isEmpty()) {
            found = new ArrayList<>(columns);
            found.removeIf(column -> !Integer.toString(column.number()).equals(asked));
        }
        if (found.size() > 1
                && found.stream().map(FileColumn::name).distinct().count() == found.size()
                && found.get(0).label != null) {
            throw new BadInputException(where + ": '" + asked + "' fits several sensors. Choose one, such as "
                    + found.stream()
                            .limit(12)
                            .map(column -> TextInput.shown(column.name()))
                            .collect(Collectors.joining(", ")));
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

    /** The columns that fit best: by exact name, else in any letter case, else with or without the unit, else by a label. */
    public static List<FileColumn> matching(List<FileColumn> columns, String asked) {
        List<FileColumn> found = new ArrayList<>();
        for (int ease = 0; ease < 4 && found.isEmpty(); ease++) {
            for (FileColumn column : columns) {
                if (ease == 0
                        ? column.name().equals(asked)
                        : ease == 1
                                ? column.name().equalsIgnoreCase(asked)
                                : ease == 2 ? column.answersTo(asked) : column.isAlsoCalled(asked)) {
                    found.add(column);
                }
            }
        }
        return found;
    }
}
