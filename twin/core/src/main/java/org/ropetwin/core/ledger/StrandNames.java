package org.ropetwin.core.ledger;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Element;
import org.ropetwin.mechanics.rope.Rope;

/** Names the wires of a parallel-strand stay as a site does: {@code S12} is its twelfth strand, and {@code S12-3} a wire of that. */
public final class StrandNames {
    private static final Pattern NAME = Pattern.compile("(?i)S?(\\d{1,4})(?:-(\\d{1,3}))?");

    private StrandNames() {}

    /** The elements that a name stands for. Any other name stands for itself. Strands count from the middle outward. */
    static List<String> elements(Rope rope, String field, String name) {
        Matcher parts = NAME.matcher(name.strip());
        if (rope.construction() != Construction.PARALLEL_STRAND || !parts.matches()) {
            return List.of(name);
        }
        List<List<String>> strands = strands(rope);
        int strand = Integer.parseInt(parts.group(1));
        if (strand < 1 || strand > strands.size()) {
            throw new BadInputException(
                    field + ": this stay has the strands S1 to S" + strands.size() + ", and no '" + name + "'");
        }
        List<String> wires = strands.get(strand - 1);
        int wire = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
        if (wire < 1 || wire > wires.size()) {
            throw new BadInputException(
                    field + ": a strand has the wires 1 to " + wires.size() + ", so there is no '" + name + "'");
        }
        return parts.group(2) == null ? wires : List.of(wires.get(wire - 1));
    }

    /** Each strand's elements. */
    public static List<List<String>> strands(Rope rope) {
        List<String> names = rope.elements().stream().map(Element::name).toList();
        int each = rope.layers().get(0).parts();
        return IntStream.range(0, names.size() / each)
                .mapToObj(strand -> names.subList(strand * each, (strand + 1) * each))
                .toList();
    }
}
