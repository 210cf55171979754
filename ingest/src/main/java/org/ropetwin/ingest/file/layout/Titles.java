package org.ropetwin.ingest.file.layout;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.series.FileColumn;

/** What the title of a column says about its job. */
public final class Titles {
    private static final Set<String> VALUES = set(
            "value values val reading floatvalue intvalue doublevalue numericvalue measurevalue varvalue tagvalue wert messwert valeur valor verdi");
    private static final Set<String> SENSORS =
            set("sensor channel tag tags signal variable parameter device asset rope cable"
                    + " line stay metric series point pipoint measurement measure field quantity item node topic entity attribute"
                    + " gauge ch chan var tendon hanger seil kanal messstelle capteur");
    private static final Set<String> PLACES = set("name id key label path source location station site");
    private static final Set<String> NAMING = set("name id key label path no nr number code");
    private static final Set<String> REMARKS = set("note notes comment comments remark remarks description descriptor"
            + " annotation annotations annotated substituted message event alarm state status mode phase operator user"
            + " kommentar bemerkung stringvalue datevalue vvalue");
    private static final Set<String> UNITS = set("unit units uom eu engunit engunits engineeringunit engineeringunits"
            + " unitofmeasure unitsofmeasure unitofmeasurement unitsabbreviation einheit unit\u00e9");
    private static final Set<String> COUNTERS = set("id index idx row record no nr seq table unnamed vvalue");
    private static final Set<String> LOADS = set("tension force load stress strain");

    private Titles() {}

    static Set<String> set(String words) {
        return Set.of(words.split(" ", -1));
    }

    /** The title's letters and digits, in lower case. */
    static String plain(String title) {
        return String.join("", NumericTime.words(title));
    }

    /** True for a title such as {@code Value}, which does not say what is measured. */
    public static boolean isValue(FileColumn column) {
        return VALUES.contains(plain(column.name()));
    }

    /** True for {@code sensor}, {@code TagName} or {@code channel_id}. */
    static boolean namesSensors(FileColumn column) {
        return SENSORS.contains(plain(column.name())) || identifiesSensors(column);
    }

    /** True for {@code TagName} or {@code channel_id}, which cannot be the title of a signal. */
    static boolean identifiesSensors(FileColumn column) {
        String title = plain(column.name());
        for (String ending : NAMING) {
            if (title.endsWith(ending) && SENSORS.contains(title.substring(0, title.length() - ending.length()))) {
                return true;
            }
        }
        return false;
    }

    /** True for {@code name}, {@code site} or {@code logger_id}, which a file of one sensor may have as well. */
    static boolean mayNameSensors(FileColumn column) {
        List<String> words = NumericTime.words(column.name());
        return PLACES.contains(plain(column.name()))
                || (words.size() > 1 && NAMING.contains(words.get(words.size() - 1)));
    }

    static boolean isRemark(FileColumn column) {
        List<String> words = NumericTime.words(column.name());
        return !words.isEmpty() && REMARKS.contains(words.get(words.size() - 1));
    }

    static boolean isUnit(FileColumn column) {
        List<String> words = NumericTime.words(column.name());
        return UNITS.contains(plain(column.name()))
                || (!words.isEmpty() && UNITS.contains(words.get(words.size() - 1)));
    }

    /** True for the row numbers, further times and keys that a database adds. AVEVA's own start with ww. */
    static boolean isBookkeeping(FileColumn column) {
        String title = plain(column.name());
        return title.isEmpty()
                || COUNTERS.contains(title)
                || title.startsWith("unnamed")
                || column.name().matches("ww[A-Z].*|__index_level_\\d+__")
                || NumericTime.isTimeName(column.name());
    }

    /** True for a column that has a unit of force or is named like a load. */
    public static boolean isLoad(FileColumn column) {
        for (String word : LOADS) {
            if (column.name().toLowerCase(Locale.ROOT).contains(word)) {
                return true;
            }
        }
        Optional<Unit> unit = Units.find(column.unit());
        return unit.isPresent() && unit.get().dimension() == Dimension.FORCE;
    }

    /** The columns that an option names, with commas between them; none for {@code none}. */
    static List<FileColumn> named(Header header, String option, String given) {
        if (given.equalsIgnoreCase("none")) {
            return List.of();
        }
        Set<FileColumn> found = new LinkedHashSet<>();
        for (String name : given.split("[,;]", -1)) {
            found.add(FileColumn.find(header.columns(), name.strip(), option));
        }
        return List.copyOf(found);
    }
}
