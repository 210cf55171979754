package org.ropetwin.core.cases;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.ropetwin.core.Json;
import org.ropetwin.core.cases.LoadCases.LoadCase;
import org.ropetwin.mechanics.BadInputException;

/**
 * Writes load cases so that they fit one statement. The cycles of all of them are pooled into a year's, which are kept finely and give the damage. Each case
 * keeps a few of its own, which give its share of that damage.
 */
public final class LoadCasesWriter {
    public static final int MOST_CASES = 1000;

    /** Of a statement's 256 KiB, this leaves room for its other keys, and for a what-if around it. */
    private static final int MOST_BYTES = 240 << 10;

    private static final int CYCLES_OF_YEAR = 9000;
    private static final int[] CYCLES_OF_CASE = {90, 60, 45, 30, 24, 18, 12, 9, 6, 3};
    private static final int LONGEST_NAME = 60;

    private final List<LoadCase> cases = new ArrayList<>();
    private final CycleCondenser year = new CycleCondenser();

    /** The probabilities of all that are added must come to one. */
    public void add(LoadCase added) {
        if (!added.cycles().list().stream().allMatch(PackedCycles::isPossible)) {
            throw new BadInputException("its loads are beyond what any rope could see. Check their unit");
        }
        added.cycles().times(added.timesAYear()).list().forEach(year::add);
        cases.add(new LoadCase(
                added.name(),
                added.probability(),
                added.durationS(),
                CycleCondenser.condensed(added.cycles(), CYCLES_OF_CASE[0])));
    }

    public void writeTo(ObjectNode statement) {
        statement.putArray("cases");
        statement.put(LoadCases.YEAR, PackedCycles.text(year.condensed(CYCLES_OF_YEAR)));
        for (int cycles : CYCLES_OF_CASE) {
            ArrayNode list = statement.putArray("cases");
            for (LoadCase each : cases) {
                // The end of a long path tells one case from another.
                list.addObject()
                        .put(
                                "name",
                                each.name().substring(Math.max(0, each.name().length() - LONGEST_NAME)))
                        .put("probability", rounded(each.probability()).doubleValue())
                        .put("duration", rounded(each.durationS()).toPlainString() + " s")
                        .put("cycles", PackedCycles.text(CycleCondenser.condensed(each.cycles(), cycles)));
            }
            if (Json.bytes(statement).length <= MOST_BYTES) {
                return;
            }
        }
        throw new BadInputException(cases.size()
                + " cases with these names do not fit one statement. Shorten the names, or lump some cases");
    }

    private static BigDecimal rounded(double value) {
        return new BigDecimal(value, new MathContext(7)).stripTrailingZeros();
    }
}
