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
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Spelling;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.mooring.Pose;
import org.ropetwin.mechanics.mooring.Position;

/** The line types, points, lines and outputs of a MoorDyn input file, version 1 or 2. */
final class MoorDynInput {
    /** {@code diameterM} is that of a cylinder of the same volume. {@code stiffness} is as written: it may name a file. {@code coefficients} go by the keys of an asset's {@code hydro}. */
    record LineType(
            String name, double diameterM, double massKgPerM, String stiffness, Map<String, Double> coefficients) {}

    /** {@code at} is null where it is not three numbers. */
    record Node(@Nullable Position at, double massKg, double volumeM3) {}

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
        BODIES,
        OPTIONS,
        OTHER
    }

    private static final Pattern HEADING = Pattern.compile(
            "(?<TYPES>LINE (?:TYPES|DICTIONARY))"
                    + "|(?<POINTS>POINTS|(?:POINT|CONNECTION|NODE) (?:PROPERTIES|LIST))|(?<LINES>LINES|LINE (?:PROPERTIES|LIST))|(?<OUTPUTS>OUTPUT)"
                    + "|(?<BODIES>BODIES|BODY (?:LIST|PROPERTIES))|(?<OPTIONS>OPTIONS)|(?<OTHER>RODS|ROD (?:TYPES|DICTIONARY|LIST|PROPERTIES)|FAILURE|CONTROL|EXTERNAL LOADS)");

    /** By the titles of their columns, in versions 1 and 2. */
    private static final Map<String, String> COEFFICIENTS = Map.of(
            "cd",
            "drag",
            "cdn",
            "drag",
            "ca",
            "added-mass",
            "can",
            "added-mass",
            "cdax",
            "axial-drag",
            "cdt",
            "axial-drag",
            "caax",
            "axial-added-mass",
            "cat",
            "axial-added-mass");

    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d{1,2})?");

    final List<String> outputs = new ArrayList<>();
    private final Map<String, LineType> types = new LinkedHashMap<>();
    private final Map<String, String[]> points = new HashMap<>();
    private final Map<String, String[]> bodies = new HashMap<>();
    private final Map<String, Double> options = new HashMap<>();
    private List<String> typeTitles = List.of();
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
            // A table that was pasted from a report may have no-break spaces.
            String row = text.get(i).replaceAll("\\h", " ").strip();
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
            } else if (section == Section.OPTIONS) {
                if (cells.length > 1 && Double.isFinite(number(cells[0]))) {
                    options.put(cells[1].toLowerCase(Locale.ROOT), number(cells[0]));
                }
            } else if (inTable && titles > 0) {
                if (section == Section.TYPES && titles == 2) {
                    typeTitles = Stream.of(cells)
                            .map(cell -> cell.toLowerCase(Locale.ROOT))
                            .toList();
                }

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
        if (section == Section.BODIES) {
            bodies.put(cells[0], cells);
            return;
        }
        int needed = section == Section.TYPES ? 4 : section == Section.POINTS ? 2 : 6;
        if (cells.length < needed) {
            throw new BadInputException("expected at least " + needed + " values, found " + cells.length);
        }
        if (section == Section.TYPES) {
            types.put(
                    cells[0],
                    new LineType(
                            cells[0],
                            positive(cells[1], "diameter"),
                            positive(cells[2], "mass"),
                            cells[3],
                            coefficients(cells)));
        } else if (section == Section.POINTS) {
            points.put(cells[0], cells);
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
        String[] cells = points.get(point);
        return cells == null ? "" : cells[1].toLowerCase(Locale.ROOT);
    }

    private Map<String, Double> coefficients(String[] cells) {
        Map<String, Double> found = new TreeMap<>();
        for (int i = 0; i < Math.min(cells.length, typeTitles.size()); i++) {
            String key = COEFFICIENTS.get(typeTitles.get(i));
            if (key != null && number(cells[i]) >= 0) {
                found.put(key, number(cells[i]));
            }
        }
        return found;
    }

    /** The first of these that the file sets. */
    double option(double otherwise, String... names) {
        return Stream.of(names)
                .map(options::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(otherwise);
    }

    /** A point on a body is given from that body's origin. */
    Node node(String point) {
        String[] cells = points.getOrDefault(point, new String[0]);
        double z = cells.length > 4 && cells[4].matches("(?i)depth|seabed")
                ? -option(Double.NaN, "wtrdpth", "depth")
                : cell(cells, 4);
        Position at = new Position(cell(cells, 2), cell(cells, 3), z);
        if (kind(point).startsWith("body")) {
            String[] body = bodies.getOrDefault(kind(point).replaceAll("\\D", ""), new String[0]);
            at = new Pose(
                            cell(body, 2),
                            cell(body, 3),
                            cell(body, 4),
                            Math.toRadians(cell(body, 5)),
                            Math.toRadians(cell(body, 6)),
                            Math.toRadians(cell(body, 7)))
                    .place(at);
        }
        return new Node(Double.isFinite(at.x() + at.y() + at.z()) ? at : null, cell(cells, 5), cell(cells, 6));
    }

    private static double cell(String[] cells, int column) {
        return column < cells.length ? number(cells[column]) : Double.NaN;
    }

    /** Whether it runs from an anchor to the floater, and both say where they are. */
    boolean isWhole(List<Line> run) {
        Position anchor = node(run.get(0).from).at();
        Position fairlead = node(run.get(run.size() - 1).to).at();
        return height(run.get(0).from) == 0
                && height(run.get(run.size() - 1).to) == 2
                && anchor != null
                && fairlead != null
                && anchor.z() < fairlead.z();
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
