package org.ropetwin.core.bridge;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event.StayJoined.Place;
import org.ropetwin.core.signal.StepMeans;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.view.BridgeView;
import org.ropetwin.core.view.Panel;
import org.ropetwin.mechanics.BadInputException;

/** Judges a bridge's recorded forces as its twin would, with no service. The values pass no sensor checks. */
public final class BridgeReplay {
    /** {@code changes} says each in words, as its alert would. */
    public record Judged(BridgeView bridge, List<String> changes, Panel panel) {}

    private final Map<String, StepMeans> forces = new TreeMap<>();
    private final Map<String, StepMeans> temperatures = new TreeMap<>();

    public void addForces(String stay, Samples newtons) {
        forces.computeIfAbsent(stay, unused -> new StepMeans(Times.HOUR)).add(newtons);
    }

    public void addTemperatures(String thermometer, Samples celsius) {
        temperatures
                .computeIfAbsent(thermometer, unused -> new StepMeans(Times.HOUR))
                .add(celsius);
    }

    public Judged judge(Statement.ReferencePeriod reference) {
        if (forces.isEmpty()) {
            throw new BadInputException("No force was read. Give each stay a column with its unit, such as 'S12 (kN)'");
        }
        Map<String, Place> places = new TreeMap<>();
        forces.keySet().forEach(stay -> places.put(stay, new Place(List.of(), null, List.of(), List.of(), "a force")));
        BridgeResult result = new BridgeData(
                        0, List.of(reference), List.of(), places, means(forces), means(temperatures), Period.ALL)
                .judge();
        BridgePanel shown = new BridgePanel(result);
        return new Judged(
                shown.view(false),
                Stream.concat(
                                result.deck().stream().map(BridgeResult.DeckShift::message),
                                result.stays().stream()
                                        .flatMap(stay -> stay.standing().shifts().stream()
                                                .map(shift -> stay.id() + ": " + ShiftWords.message(shift))))
                        .toList(),
                shown.panel(false));
    }

    private static Map<String, Samples> means(Map<String, StepMeans> sums) {
        Map<String, Samples> means = new TreeMap<>();
        sums.forEach((name, each) -> means.put(name, each.means()));
        return means;
    }
}
