package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.mechanics.mooring.FloaterBalance;
import org.ropetwin.mechanics.mooring.LineShape;
import org.ropetwin.mechanics.mooring.MooringLine;

/**
 * Where a floater's lines hold it against a steady force. These are means: the transient after a loss, and the waves, add to them.
 *
 * @param lost the lines that were left out
 */
public record BalanceView(
        double forceXN,
        double forceYN,
        List<String> lost,
        @JsonProperty("xM") double xM,
        @JsonProperty("yM") double yM,
        double yawDeg,
        List<Held> lines,
        List<String> notes) {
    /** {@code tensionN} is at the fairlead, and {@code usage} is that over the line's lowest breaking load. */
    public record Held(String asset, double tensionN, double usage, double anchorN, double upliftN, double groundedM) {}

    /** A floater as it is, and without some of its lines. */
    public record Loss(BalanceView before, BalanceView after) {}

    /** Throws {@link NoSolutionException} if there is no such place. {@code breakingLoadN} is by a line's id. */
    public static BalanceView of(
            Map<String, MooringLine> all,
            ToDoubleFunction<String> breakingLoadN,
            double forceXN,
            double forceYN,
            List<String> lost) {
        lost.forEach(id -> Fields.oneOf("lost", id, all.keySet()));
        List<String> ids = all.keySet().stream()
                .filter(id -> lost.stream().noneMatch(id::equalsIgnoreCase))
                .toList();
        FloaterBalance.Settled settled = new FloaterBalance(ids.stream()
                        .map(id -> Objects.requireNonNull(all.get(id)))
                        .toList())
                .under(forceXN, forceYN);
        List<Held> lines = IntStream.range(0, ids.size())
                .mapToObj(i -> {
                    LineShape shape = settled.shapes().get(i);
                    return new Held(
                            ids.get(i),
                            shape.fairleadN(),
                            shape.fairleadN() / breakingLoadN.applyAsDouble(ids.get(i)),
                            shape.anchorN(),
                            shape.upliftN(),
                            shape.groundedM());
                })
                .toList();
        List<String> notes = new ArrayList<>();
        lines.stream()
                .filter(line -> line.usage() >= 1)
                .forEach(line ->
                        notes.add(line.asset() + " would break: the mean tension alone is past its breaking load."));
        lines.stream()
                .filter(line -> line.upliftN() > 0)
                .forEach(line ->
                        notes.add(line.asset() + " pulls its anchor up by " + Words.kilonewtons(line.upliftN()) + "."));
        notes.add(
                "These are means in still water, on the breaking loads when new. The waves, and the swing after a loss, add to them.");
        return new BalanceView(
                forceXN,
                forceYN,
                lost,
                settled.pose().x(),
                settled.pose().y(),
                Math.toDegrees(settled.pose().yaw()),
                lines,
                notes);
    }

    public Held mostLoaded() {
        return lines.stream().max(Comparator.comparingDouble(Held::usage)).orElseThrow();
    }
}
