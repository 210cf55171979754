package org.ropetwin.core.bridge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.bridge.BridgeResult.JudgedStay;
import org.ropetwin.core.event.StayStanding.Fit;
import org.ropetwin.core.event.StayStanding.ForceShift;
import org.ropetwin.core.fleet.SharedThermometers;
import org.ropetwin.core.view.BridgeView;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** Shows a result that has stays. */
record BridgePanel(BridgeResult result) {
    private record OfStay(String id, ForceShift shift) {}

    BridgeView view(boolean pending) {
        Period reference = result.stays().get(0).standing().reference();
        return new BridgeView(
                Times.text(reference.from()),
                Times.text(reference.to()),
                result.mapFrom() < result.until() ? Times.date(result.mapFrom()) : null,
                pending,
                result.stays().stream()
                        .map(stay -> {
                            Optional<Fit> fit =
                                    Optional.ofNullable(stay.standing().fit());
                            return new BridgeView.StayDeviations(
                                    stay.id(),
                                    fit.map(Fit::meanN).orElse(null),
                                    fit.filter(any -> stay.standing().whyNot() == null)
                                            .map(Fit::deviation)
                                            .orElse(null),
                                    fit.map(Fit::stepLimit).orElse(null),
                                    stay.standing().shifts().stream()
                                            .filter(shift -> shift.period().to() == Times.END)
                                            .max(Comparator.comparingDouble(shift -> Math.abs(shift.size())))
                                            .map(shift -> Fields.word(shift.cause()))
                                            .orElse(null),
                                    stay.deviations());
                        })
                        .toList());
    }

    Panel panel(boolean neighboursKnown) {
        List<OfStay> shifts = result.stays().stream()
                .flatMap(stay -> stay.standing().shifts().stream().map(shift -> new OfStay(stay.id(), shift)))
                .sorted(Comparator.comparingLong(each -> each.shift().found()))
                .toList();
        List<String> notes = new ArrayList<>(
                List.of(StayPanel.method(result.stays().get(0).standing().reference())));
        if (!neighboursKnown) {
            notes.add(
                    "Where a stay names no neighbours, they are taken to be those next to it by id. Give neighbours or a drawing if that is wrong.");
        }
        return new Panel(
                "bridge",
                "The learned baseline",
                List.of(
                        StayPanel.withShifts(
                                        new PanelTable<>("changes", shifts).text("asset", "Stay", OfStay::id),
                                        OfStay::shift)
                                .upright(),
                        StayPanel.withFits(
                                        new PanelTable<>("stays", result.stays()).text("asset", "Stay", JudgedStay::id),
                                        stay -> Optional.ofNullable(
                                                stay.standing().fit()))
                                .text("neighbours", "Neighbours", stay -> String.join(", ", stay.neighbours()))
                                .upright()),
                List.of(),
                notes,
                cautions());
    }

    private List<String> cautions() {
        Map<String, List<String>> stays = new LinkedHashMap<>();
        result.stays()
                .forEach(stay -> Stream.concat(
                                Stream.ofNullable(stay.standing().whyNot())
                                        .map(why -> "Not enough to say: " + why + "."),
                                stay.standing().cautions().stream()
                                        .filter(caution -> !result.cautions().contains(caution)))
                        .forEach(caution -> stays.computeIfAbsent(caution, unused -> new ArrayList<>())
                                .add(stay.id())));
        return Stream.concat(
                        result.cautions().stream(),
                        stays.entrySet().stream()
                                .map(each -> SharedThermometers.some(each.getValue()) + ". " + each.getKey()))
                .toList();
    }
}
