package org.ropetwin.core.ledger;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Plausibility;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.rope.Rope;

/** What is accepted in a definition or a new rope, but leaves the figures without meaning. Each doubt names its key. */
public final class DefinitionDoubts {
    private static final double ALIKE = 1.01;

    private DefinitionDoubts() {}

    public static List<String> of(Asset asset) {
        Entry only = Entry.of(
                1, "@1", 0, "", Event.Statement.define("", asset.definition()).body());
        return of(new Planner(List.of(only), List.copyOf(asset.sections().keySet())).plan(), 0);
    }

    /** Of the definition, and of the ropes that are in place at a time. */
    public static List<String> of(Plan plan, long time) {
        if (plan.asset().isStructure()) {
            return List.of();
        }
        List<String> doubts = new ArrayList<>(Plausibility.of(plan.asset()));
        for (Segment segment : plan.asset().segments()) {
            Life life = plan.lifeAt(segment, time);
            Rope rope = life.rope();
            if (rope != null && !rope.equals(segment.rope())) {
                doubts.addAll(Plausibility.of(new Fields("replacement.rope", life.ropeKeys()), rope));
            }
        }
        plan.asset().channels().values().stream()
                .filter(channel -> channel.measures().isLoad() && channel.segment() == null)
                .forEach(channel -> whereItSits(plan, channel, time).ifPresent(doubts::add));
        return doubts;
    }

    /** A strain or a stress becomes a force through the rope that it was measured on. */
    private static Optional<String> whereItSits(Plan plan, Channel channel, long time) {
        if (channel.unit().dimension() == Dimension.FORCE) {
            return Optional.empty();
        }
        List<Segment> governed = plan.governedBy(channel.name());
        List<Segment> possible = governed.isEmpty() ? plan.asset().segments() : governed;
        DoubleSummaryStatistics factors = possible.stream()
                .map(segment -> plan.lifeAt(segment, time).rope())
                .filter(Objects::nonNull)
                .mapToDouble(rope -> channel.gauge() != null ? rope.stiffnessN() : rope.metalAreaM2())
                .summaryStatistics();
        return factors.getMax() <= ALIKE * factors.getMin()
                ? Optional.empty()
                : Optional.of("channels." + channel.name() + ".segment: is missing, and the tension differs "
                        + Words.number(factors.getMax() / factors.getMin()) + " times with it. "
                        + plan.under(channel).name() + " is assumed. Name the one that the gauge sits on: "
                        + String.join(", ", possible.stream().map(Segment::name).toList()) + ".");
    }
}
