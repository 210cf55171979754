package org.ropetwin.core.forecast;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.ledger.StayWork;
import org.ropetwin.core.ledger.StrandNames;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/** The strands of a stay that have broken wires, or have been replaced. */
final class StrandsPanel {
    private record Strand(
            String name,
            List<Integer> broken,
            int wires,
            @Nullable Long replaced) {}

    private StrandsPanel() {}

    static Optional<Panel> of(JudgedRope rope) {
        Rope built = rope.life().rope();
        StayWork work = rope.state().plan().stayWork();
        if (built == null
                || built.construction() != Construction.PARALLEL_STRAND
                || (rope.life().observations().isEmpty() && work.newStrands().isEmpty())) {
            return Optional.empty();
        }
        Period period = rope.scope().untilEnd();
        Set<String> named = work.observations(rope.life(), period).stream()
                .flatMap(seen -> seen.findings().stream())
                .flatMap(finding -> finding.elements().stream())
                .collect(Collectors.toSet());
        List<List<String>> all = StrandNames.strands(built);
        List<Strand> strands = IntStream.range(0, all.size())
                .mapToObj(i -> new Strand(
                        "S" + (i + 1),
                        IntStream.range(0, all.get(i).size())
                                .filter(wire -> named.contains(all.get(i).get(wire)))
                                .mapToObj(wire -> wire + 1)
                                .toList(),
                        all.get(i).size(),
                        work.newStrands().stream()
                                .filter(each -> each.rope().equals(rope.life().name())
                                        && period.holds(each.time())
                                        && each.strands().contains("S" + (i + 1)))
                                .map(StayWork.NewStrands::time)
                                .max(Long::compare)
                                .orElse(null)))
                .filter(strand -> !strand.broken().isEmpty() || strand.replaced() != null)
                .toList();
        return strands.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Panel(
                                "strands",
                                "Strands" + rope.of(),
                                List.of(new PanelTable<>("strands-" + rope.name(), strands)
                                        .text("strand", "Strand", Strand::name)
                                        .text(
                                                "broken",
                                                "Numbers of the broken wires",
                                                strand -> strand.broken().isEmpty()
                                                        ? "none"
                                                        : strand.broken().size() == strand.wires()
                                                                ? "all"
                                                                : strand.broken().stream()
                                                                        .map(String::valueOf)
                                                                        .collect(Collectors.joining(", ")))
                                        .text(
                                                "replaced",
                                                "Replaced",
                                                strand -> strand.replaced() == null
                                                        ? "never"
                                                        : Times.date(strand.replaced()))
                                        .upright()),
                                List.of(),
                                List.of(
                                        "A new strand takes away the breaks that were named in the old one. Breaks with no name still count, and the Miner sum stays that of the old strands.")));
    }
}
