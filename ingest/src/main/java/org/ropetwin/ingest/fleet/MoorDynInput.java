package org.ropetwin.ingest.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Spelling;
import org.ropetwin.mechanics.BadInputException;

/** The line types, points, lines and outputs of a MoorDyn input file, version 1 or 2. */
final class MoorDynInput {
    /** {@code diameterM} is that of a cylinder of the same volume. {@code stiffness} is as written: it may name a file. */
    record LineType(String name, double diameterM, double massKgPerM, String stiffness) {}

    /** From end A to end B, unless {@code reversed}. */
    record Line(int id, LineType type, double lengthM, String from, String to, boolean reversed) {
        Line turned() {
            return new Line(id, type, lengthM, to, from, !reversed);
        }
    }

    private enum Section {
        TYPES,
        POINTS,
        LINES,
        OUTPUTS,
        OTHER
    }

    private static final Pattern HEADING = Pattern.compile(
            "(?<TYPES>LINE (?:TYPES|DICTIONARY))"
                    + "|(?<POINTS>POINTS|(?:POINT|CONNECTION|NODE) (?:PROPERTIES|LIST))|(?<LINES>LINES|LINE (?:PROPERTIES|LIST))|(?<OUTPUTS>OUTPUT)"
                    + "|(?<OTHER>RODS|ROD (?:TYPES|DICTIONARY|LIST|PROPERTIES)|BODIES|BODY (?:LIST|PROPERTIES)|OPTIONS|FAILURE|CONTROL|EXTERNAL LOADS)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d{1,2})?");

    final List<String> outputs = new ArrayList<>();
    private final Map<String, LineType> types = new LinkedHashMap<>();
    private final Map<String, String> pointKinds = new HashMap<>();
    private final Map<Integer, Line> lines = new LinkedHashMap<>();
    private boolean lengthFirst;

    MoorDynInput(byte[] file, String name) {
        boolean wide = file.length > 1 && (file[0] == (byte) 0xFF || file[0] == (byte) 0xFE);
        List<String> text = new String(file, wide ? java.nio.charset.StandardCharsets.UTF_16 : UTF_8)
                .lines()
                .toList();
        Section section = Section.OTHER;
        int titles = 0;
        for (int i = 0; i < text.size(); i++) {
            String row = text.get(i).strip();
            String[] cells = row.replaceFirst("[#!].*", "").strip().split("[\\s,]+", -1);
            boolean inTable = !row.isEmpty() && !row.matches("(?i)\\d+\\s+N(Types|Connects|Lines)\\b.*");
            if (row.contains("---")) {
                section = section(row.toUpperCase(Locale.ROOT));
                titles = 2;
            } else if (section == Section.OUTPUTS) {
                Stream.of(cells)
                        .map(cell -> cell.replace("\"", ""))
                        .filter(cell -> !cell.isEmpty())
                        .forEach(outputs::add);
            } else if (inTable && titles > 0) {
                // Version 1 has the length before the ends, and version 2 after them.
                if (section == Section.LINES && titles == 2) {
                    lengthFirst = cells.length > 2
                            && cells[2].toLowerCase(Locale.ROOT).contains("len");
                }
                titles--;
            } else if (inTable && section != Section.OTHER && !cells[0].isEmpty()) {
                try {
                    read(section, cells);
                } catch (BadInputException e) {
                    throw new BadInputException(name + ", line " + (i + 1) + ": " + e.getMessage(), e);
                }
            }
        }
        if (lines.isEmpty()) {
            throw new BadInputException(
                    name + ": has no rows under LINES or LINE PROPERTIES. Is it a MoorDyn input file?");
        }
    }

    /** MoorDyn looks for its words anywhere in a heading. The first that it knows decides, so that a note may follow. */
    private static Section section(String heading) {
        Matcher known = HEADING.matcher(heading.replace("-", " ").replaceAll("\\s+", " "));
        if (heading.contains("INPUT FILE") || !known.find()) {
            return Section.OTHER;
        }
        return Stream.of(Section.values())
                .filter(section -> known.group(section.name()) != null)
                .findFirst()
                .orElseThrow();
    }

    private void read(Section section, String[] cells) {
        int needed = section == Section.TYPES ? 4 : section == Section.POINTS ? 2 : 6;
        if (cells.length < needed) {
            throw new BadInputException("expected at least " + needed + " values, found " + cells.length);
        }
        if (section == Section.TYPES) {
            types.put(
                    cells[0],
                    new LineType(cells[0], positive(cells[1], "diameter"), positive(cells[2], "mass"), cells[3]));
        } else if (section == Section.POINTS) {
            pointKinds.put(cells[0], cells[1].toLowerCase(Locale.ROOT));
        } else {
            LineType type = types.get(cells[1]);
            if (type == null) {
                throw new BadInputException("the line type '" + cells[1] + "' is not defined. "
                        + Spelling.suggest(cells[1], types.keySet()));
            }
            if (!cells[0].matches("\\d{1,6}") || lines.containsKey(Integer.valueOf(cells[0]))) {
                throw new BadInputException("a line needs a number of its own, but has '" + cells[0] + "'");
            }
            int id = Integer.parseInt(cells[0]);
            lines.put(
                    id,
                    new Line(
                            id,
                            type,
                            positive(cells[lengthFirst ? 2 : 4], "length"),
                            cells[lengthFirst ? 4 : 2],
                            cells[lengthFirst ? 5 : 3],
                            false));
        }
    }

    /** NaN if it is not a number. */
    static double number(String text) {
        return text.length() < 50 && NUMBER.matcher(text).matches()
                ? Double.parseDouble(text.replaceAll("[dD]", "e"))
                : Double.NaN;
    }

    private static double positive(String text, String what) {
        double value = number(text);
        if (!(value > 0)) {
            throw new BadInputException("the " + what + " must be a number above zero, but is '" + text + "'");
        }
        return value;
    }

    Set<String> typeNames() {
        return types.keySet();
    }

    /** Lines joined end to end at free points, each run from its anchor. A bridle or a fixed point ends a run. */
    List<List<Line>> runs() {
        Map<String, List<Line>> leaving = new HashMap<>();
        for (Line line : lines.values()) {
            leaving.computeIfAbsent(line.from, point -> new ArrayList<>()).add(line);
            leaving.computeIfAbsent(line.to, point -> new ArrayList<>()).add(line.turned());
        }
        leaving.entrySet()
                .removeIf(point ->
                        point.getValue().size() != 2 || !kind(point.getKey()).matches("free|con.*|point"));
        Set<Integer> used = new HashSet<>();
        List<List<Line>> runs = new ArrayList<>();
        for (Line line : lines.values()) {
            if (used.add(line.id)) {
                List<Line> run = turned(onward(line.turned(), leaving, used));
                run.remove(run.size() - 1);
                run.addAll(onward(line, leaving, used));
                runs.add(height(run.get(0).from) > height(run.get(run.size() - 1).to) ? turned(run) : run);
            }
        }
        return runs;
    }

    private String kind(String point) {
        return pointKinds.getOrDefault(point, "");
    }

    /** An anchor is lowest, and whatever is on the floater highest. */
    private int height(String point) {
        return kind(point).matches("fix.*|anch.*") ? 0 : kind(point).matches("free|con.*|point|") ? 1 : 2;
    }

    private static List<Line> onward(Line first, Map<String, List<Line>> leaving, Set<Integer> used) {
        List<Line> run = new ArrayList<>(List.of(first));
        for (int i = 0; i < run.size(); i++) {
            for (Line next : leaving.getOrDefault(run.get(i).to, List.of())) {
                if (used.add(next.id)) {
                    run.add(next);
                }
            }
        }
        return run;
    }

    private static List<Line> turned(List<Line> run) {
        List<Line> back = run.stream().map(Line::turned).collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(back);
        return back;
    }
}
