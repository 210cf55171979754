package org.ropetwin.ingest.breaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.series.FileColumn;

/** What each column of a log of wire breaks holds, by its title. */
final class BreakColumns {
    /** The first whose pattern fits a title, in lower case and with only its letters, takes the column. */
    enum Role {
        DATE("(event|break)?(date|day|datum)"),
        TIME(
                "(event|break|detection|local|utc|unix|iso)?(time|timestamp|datetime|dateandtime|timeofday|ts|t|epoch|detected(at)?|zeit|zeitstempel|uhrzeit)(utc|local|gmt)?"),
        POSITION(
                "(wire)?(break|event|axial|estimated)?(position|pos|location|distance|chainage|station|x)(of(the)?break|(along|from|on|to).*)?"),
        TOTAL(
                "(total|cumulative|running|sum).*(breaks?|broken|wires).*|.*(breaks?|broken|wires).*(total|cumulative|sum)"),
        COUNT(
                "(new|(number|no|num|n|count)(of)?)?((wire)?breaks|broken(wires|strands)?|wires(broken)?|(wire)?breakcount|fractures|drahtbr.che)|count|quantity|qty"),
        ROPE("(asset|rope|cable|stay|staycable|line|tendon|hanger|seil)(id|name|no|number|ref)?"),
        SEGMENT("segment"),
        ID("(event|break|wirebreak)(id|no|number|nr|ref)|id|uid|uuid"),
        KIND("(event)?(type|class|classification|category|kind)|event|status|verdict|quality");

        private final Pattern titles;

        Role(String titles) {
            this.titles = Pattern.compile(titles);
        }
    }

    static final Pattern BREAK_WORDS = Pattern.compile("(?i)break|broken|fractur|ruptur|bruch|br.che");

    private static final Pattern LOG_WORDS = Pattern.compile(BREAK_WORDS.pattern() + "|acoustic|event");
    private static final Pattern LOAD_WORDS = Pattern.compile("(?i)load|tension|force|strain");
    private static final Pattern UNIT_ENDING =
            Pattern.compile("(?i)(.+?)(?:[_ ]in)?[_ ](m|mm|cm|km|ft|in|feet|met(?:re|er)s)");

    private final Map<Role, FileColumn> columns = new EnumMap<>(Role.class);
    private final List<FileColumn> kinds = new ArrayList<>();
    private final List<FileColumn> others = new ArrayList<>();
    private final List<FileColumn> doubles = new ArrayList<>();
    private final List<String> titles;

    BreakColumns(List<String> titles) {
        this.titles = titles;
        for (int i = 0; i < titles.size(); i++) {
            if (!titles.get(i).isBlank()) {
                add(titled(titles.get(i), i + 1));
            }
        }
    }

    private static FileColumn titled(String title, int number) {
        FileColumn column = FileColumn.titled(title, number, "");
        Matcher ending = UNIT_ENDING.matcher(column.name());
        return column.unit().isEmpty() && ending.matches()
                ? FileColumn.titled(ending.group(1), number, ending.group(2))
                : column;
    }

    private void add(FileColumn column) {
        String letters = column.name().toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
        Role role = Arrays.stream(Role.values())
                .filter(each -> each.titles.matcher(letters).matches())
                .findFirst()
                .orElse(null);
        if (role == Role.KIND) {
            kinds.add(column);
        } else if (role == null) {
            others.add(column);
        } else if (columns.putIfAbsent(role, column) != null) {
            (role == Role.POSITION || role == Role.COUNT ? doubles : others).add(column);
        }
    }

    /** Whether it has times and positions, and is no record of a load or of anything else that one of the assets has a channel for. */
    boolean mayBeLog(Collection<Asset> assets) {
        FileColumn position = columns.get(Role.POSITION);
        if (position == null || !(has(Role.TIME) || has(Role.DATE))) {
            return false;
        }
        List<FileColumn> measured =
                Stream.concat(others.stream(), Stream.of(position)).toList();
        return others.stream()
                        .noneMatch(column -> LOAD_WORDS.matcher(column.name()).find())
                && assets.stream()
                        .flatMap(asset -> asset.channels().keySet().stream())
                        .allMatch(channel ->
                                FileColumn.matching(measured, channel).isEmpty());
    }

    /** A hoist's log has times and positions too, so something must speak of breaks: a title, the file's name or its first rows. */
    boolean speaksOfBreaks(String fileName, List<List<String>> rows) {
        return titles.stream().anyMatch(title -> LOG_WORDS.matcher(title).find())
                || has(Role.COUNT)
                || LOG_WORDS.matcher(fileName.replaceFirst(".*[/\\\\]", "")).find()
                || rows.stream()
                        .flatMap(List::stream)
                        .anyMatch(cell -> BREAK_WORDS.matcher(cell).find());
    }

    boolean has(Role role) {
        return columns.containsKey(role);
    }

    FileColumn get(Role role) {
        return Objects.requireNonNull(columns.get(role));
    }

    /** Empty where there is no such column. */
    String cell(SheetTable.Row row, Role role) {
        return has(role) ? row.cell(get(role).number() - 1) : "";
    }

    /** Those that may say what kind of event a row is. */
    List<FileColumn> kinds() {
        return kinds;
    }

    List<FileColumn> others() {
        return others;
    }

    /** Each second column of positions or of counts. */
    List<FileColumn> doubles() {
        return doubles;
    }

    List<String> titles() {
        return titles;
    }
}
