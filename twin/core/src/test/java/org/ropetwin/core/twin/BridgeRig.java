package org.ropetwin.core.twin;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.StructureView;

/** A bridge's twin and its eight stays', with the events between them passed on. A stay's neighbours take up 60 % of what it loses. */
final class BridgeRig {
    static final int STAYS = 8;
    static final double DAY = 86_400;

    final Rig bridge = new Rig(Structures.definition(
                    "span", Rig.tree("{kind: bridge, channels: {air: {measures: temperature, unit: degC}}}"))
            .toString());
    final List<Rig> stays = IntStream.range(0, STAYS)
            .mapToObj(i -> new Rig(Rig.SLOW_STAY
                    .replace("id: stay", "id: S" + i + "\nstructure: span")
                    .replace("  breaks: {measures: broken-wires}\n", "")))
            .toList();
    final double[] air = new double[24 * 40];
    final double[][] kilonewtons = new double[STAYS][air.length];

    BridgeRig() {
        Random random = new Random(4);
        for (int hour = 0; hour < air.length; hour++) {
            air[hour] = 10 + 5 * Math.sin(hour * Math.PI / 12) + 4 * Math.sin(hour / 31.0);
            double traffic = 3 * random.nextDouble();
            for (int i = 0; i < STAYS; i++) {
                kilonewtons[i][hour] =
                        400 + 10 * i - (1 + 0.1 * i) * (air[hour] - 10) + traffic + 0.4 * random.nextGaussian();
            }
        }
        settle();
    }

    BridgeRig shift(int stay, int day, double change) {
        IntStream.range(24 * day, air.length).forEach(hour -> kilonewtons[stay][hour] += change);
        return this;
    }

    BridgeRig lose(int stay, int day, double lost) {
        return shift(stay, day, -lost).shift(stay - 1, day, 0.3 * lost).shift(stay + 1, day, 0.3 * lost);
    }

    BridgeRig send(int fromDay, int toDay) {
        bridge.send("air", fromDay * DAY, 1 / 3600.0, Arrays.copyOfRange(air, 24 * fromDay, 24 * toDay));
        IntStream.range(0, STAYS)
                .forEach(i -> stays.get(i)
                        .send(
                                "T",
                                fromDay * DAY,
                                1 / 3600.0,
                                Arrays.copyOfRange(kilonewtons[i], 24 * fromDay, 24 * toDay)));
        return settle();
    }

    BridgeRig accept(int fromDay, int toDay) {
        bridge.say("{type: reference-period, id: sound-" + fromDay + "-" + toDay + ", from: '" + Rig.at(fromDay * DAY)
                + "', to: '" + Rig.at(toDay * DAY) + "'}");
        return settle();
    }

    BridgeRig settle() {
        List<Rig> all = Stream.concat(stays.stream(), Stream.of(bridge)).toList();
        for (int round = 0; round < 3; round++) {
            long now = all.stream().mapToLong(rig -> rig.now).max().orElseThrow() + 3 * Times.SECOND;
            all.forEach(rig -> rig.now = now);
            for (Rig from : all) {
                from.settle()
                        .sent
                        .forEach(event -> all.stream()
                                .filter(to -> to.id.equals(event.getKey()))
                                .forEach(to -> to.apply(event.getValue())));
                from.sent.clear();
            }
        }
        return this;
    }

    List<String> shifted() {
        return stays.stream()
                .filter(stay -> stay.raised("force-shift").stream().anyMatch(Alert::active))
                .map(stay -> stay.id)
                .toList();
    }

    StructureView view(String... parameters) {
        return bridge.ask(StructureView.class, Question.of(Question.Kind.STRUCTURE, parameters));
    }
}
