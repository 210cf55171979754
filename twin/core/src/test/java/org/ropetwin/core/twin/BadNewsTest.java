package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Samples;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** Bad news never helps, and nothing that is accepted is ignored. */
class BadNewsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 60);
    private static final double DAY = 86_400;
    private static final List<Status> STATUSES =
            List.of(Status.OK, Status.UNKNOWN, Status.WARNING, Status.CRITICAL, Status.DISCARD);
    private static final List<String> ROPES = List.of(
            Rig.STAY.replace("wires: 100", "wires: 127")
                    + "  other: {measures: broken-wires}\ndiscard-rules: [osha-standing-rope]\n",
            Rig.STAY
                            .replace(
                                    "locked-coil, diameter: 38 mm, metal-area: 1000 mm2, wires: 100, wire-strength: 1570 MPa",
                                    "parallel-wire, diameter: 40 mm, metal-area: 840 mm2, wires: 127")
                            .replace("pren-1993-1-11-locked-coil", "en-1993-1-11-parallel-wire")
                    + "  other: {measures: broken-wires}\n");

    /** A rope's damage as all its sources tell it, with the days apart so that no report gives a heard break its place. */
    private static final class Sources {
        final Random random;
        final String asset;
        final List<String> statements = new ArrayList<>();
        final Map<String, double[]> counters = new TreeMap<>();
        final Map<String, Integer> startDays = new TreeMap<>();

        Sources(int seed) {
            random = new Random(new SplittableRandom(seed).nextLong());
            asset = ROPES.get(seed % ROPES.size());
            for (int i = random.nextInt(4); i > 0; i--) {
                statements.add(report());
            }
            for (int i = random.nextInt(3); i > 0; i--) {
                statements.add(inspection(finding() + "}, {" + finding()));
            }
            for (String name : List.of("breaks", "other")) {
                if (random.nextInt(3) == 0) {
                    double[] totals = new double[2 + random.nextInt(30)];
                    Arrays.setAll(totals, i -> (i == 0 ? 0 : totals[i - 1]) + (random.nextInt(10) == 0 ? 1 : 0));
                    counters.put(name, totals);
                    startDays.put(name, random.nextInt(30));
                }
            }
        }

        String time() {
            return Rig.at(DAY * (random.nextInt(60) + 0.25 + random.nextDouble() / 2));
        }

        String finding() {
            return (random.nextInt(4) == 0
                            ? ""
                            : "position: " + List.of(20, 50, 80).get(random.nextInt(3)) + " m, ") + "broken: "
                    + (1 + random.nextInt(2));
        }

        String report() {
            return "{type: damage, time: " + time() + ", " + finding() + "}";
        }

        /** Of a stretch only, since one of the whole rope may find where loose breaks are, which is good news. */
        String inspection(String findings) {
            return "{type: inspection, method: visual, end: 90 m, time: " + time() + ", findings: [{" + findings
                    + "}]}";
        }

        @Override
        public String toString() {
            return statements + " " + startDays
                    + counters.values().stream().map(Arrays::toString).toList();
        }

        Rig rig() {
            Rig rig = new Rig(asset).pass(70 * DAY).send("T", 70 * DAY, 1, Rig.cycles(20, 300, 420));
            statements.forEach(rig::say);
            counters.forEach((name, totals) -> rig.send(name, startDays.get(name) * DAY, 1 / DAY, totals));
            return rig;
        }
    }

    private static void assertNoBetter(TwinView after, TwinView before, String what) {
        assertThat(after.strength().broken())
                .as(what)
                .isGreaterThanOrEqualTo(before.strength().broken());
        if (after.strength().ratio() != null) {
            assertThat(after.strength().ratio())
                    .as(what)
                    .isLessThanOrEqualTo(before.strength().ratio() + 1e-6);
        }
        assertThat(STATUSES.indexOf(after.status())).as(what).isGreaterThanOrEqualTo(STATUSES.indexOf(before.status()));
        if (before.forecast().usedUp()) {
            assertThat(after.forecast().usedUp()).as(what).isTrue();
        } else if (before.forecast().likely() != null) {
            assertThat(after.forecast().likely())
                    .as(what)
                    .isLessThanOrEqualTo(before.forecast().likely());
        }
    }

    @Test
    void addedDamageNeverImprovesStrengthStatusOrLife() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Sources record = new Sources(seed);
            TwinView before = record.rig().twin();
            String wear = List.of("diameter: 36 mm", "corrosion: rough", "area-loss: 2 %")
                    .get(record.random.nextInt(3));
            for (String more : List.of(
                    record.report(),
                    record.inspection(record.finding()),
                    record.inspection("position: 30 m, " + wear))) {
                TwinView after = record.rig().say(more).twin();
                assertNoBetter(after, before, "seed " + seed + ": " + more + " after " + record);
            }
            for (double[] totals : record.counters.values()) {
                IntStream.range(1 + record.random.nextInt(totals.length - 1), totals.length)
                        .forEach(i -> totals[i]++);
                assertNoBetter(record.rig().twin(), before, "seed " + seed + ": one more heard");
            }
        }
    }

    @Test
    void anInspectionThatConfirmsWhatWasKnownChangesNothing() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Rig rig = new Sources(seed).rig();
            rig.twin().alerts().stream().forEach(alert -> rig.act("close", alert));
            TwinView before = rig.pass(1).twin();
            String findings = before.segments().get(0).damage().stream()
                    .map(site -> "{" + (site.positionM() == null ? "" : "position: " + site.positionM() + " m, ")
                            + "broken: " + site.broken() + "}")
                    .collect(Collectors.joining(", "));
            TwinView after = rig.say("{type: inspection, method: visual, findings: [" + findings + "]}")
                    .twin();
            assertThat(List.of(after.strength(), after.alerts(), after.status()))
                    .as("seed %d: %s", seed, findings)
                    .isEqualTo(List.of(before.strength(), before.alerts(), before.status()));
        }
    }

    @Test
    void noSourceShowsMoreThanTheTotalAndTogetherTheyShowNoLess() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Sources record = new Sources(seed);
            List<Integer> sources = new ArrayList<>(List.of(0));
            for (String statement : record.statements) {
                int broken = Rig.tree(statement).findValues("broken").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum();
                if (statement.contains("inspection")) {
                    sources.add(broken);
                } else {
                    sources.set(0, sources.get(0) + broken);
                }
            }
            record.counters.values().forEach(totals -> sources.add((int) totals[totals.length - 1]));
            TwinView twin = record.rig().twin();
            assertThat(twin.strength().broken())
                    .as("seed %d", seed)
                    .isBetween(
                            Collections.max(sources),
                            sources.stream().mapToInt(Integer::intValue).sum())
                    .isEqualTo(twin.segments().get(0).damage().stream()
                            .mapToInt(TwinView.Site::broken)
                            .sum());
        }
    }

    private static TwinView.Fatigue fatigue(SimulatedLife life, Samples load) {
        try (LocalTwin twin = new LocalTwin(AssetFile.parse(Rig.tree(life.asset())))) {
            twin.add("T", load);
            return twin.view().fatigue();
        }
    }

    @Test
    void largerRangesNeverLowerTheSumAndLostOrCoarserDataNeverRaisesTheCoverage() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SimulatedLife life = new SimulatedLife(seed);
            Random random = new Random(seed);
            Samples all = life.channels.get("T");
            if (life.kind == SimulatedLife.Kind.CONDUCTOR) {
                continue;
            }
            TwinView.Fatigue whole = fatigue(life, all);
            double gain = 1 + random.nextDouble() / 2;
            double[] larger =
                    Arrays.stream(all.values()).map(value -> value * gain).toArray();
            assertThat(fatigue(life, new Samples(all.times(), larger, all.periodMicros()))
                            .damage())
                    .as(life.toString())
                    .isGreaterThan(whole.damage());
            int from = 1 + random.nextInt(all.size() / 2);
            int to = from + random.nextInt(all.size() / 2 - 1);
            int every = List.of(2, 5, 300, Integer.MAX_VALUE).get(random.nextInt(4));
            int[] kept = IntStream.range(0, all.size())
                    .filter(i -> i < from || i >= to || i % every == 0)
                    .toArray();
            Samples thinned = new Samples(
                    Arrays.stream(kept).mapToLong(i -> all.times()[i]).toArray(),
                    Arrays.stream(kept).mapToDouble(i -> all.values()[i]).toArray(),
                    0);
            assertThat(fatigue(life, thinned).coverage()).as(life.toString()).isLessThanOrEqualTo(whole.coverage());
        }
    }
}
