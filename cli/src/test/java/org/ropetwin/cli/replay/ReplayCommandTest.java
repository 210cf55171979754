package org.ropetwin.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.testing.Outside;

class ReplayCommandTest {
    @TempDir
    Path folder;

    private Path edited(String asset, String from, String to) throws IOException {
        return Files.writeString(
                folder.resolve("asset.yaml"),
                Files.readString(Outside.shared("assets/" + asset)).replace(from, to));
    }

    private static JsonNode replay(String record, Path asset) {
        return Run.ropetwin("replay", Outside.shared("data/" + record), "--asset", asset, "--json")
                .json();
    }

    @Test
    void theTurretChain() {
        JsonNode twin = replay("qats/simo_p_out.ts", Outside.shared("assets/turret-chain.yaml"));
        assertThat(twin.path("samples").asLong()).isEqualTo(22_001);
        assertThat(twin.at("/fatigue/cycles").asDouble()).isEqualTo(985);
        assertThat(twin.at("/fatigue/damage").asDouble()).isCloseTo(3.315700e-3, within(0.5e-9));
        assertThat(twin.at("/strength/residualN").asDouble()).isEqualTo(13_185e3);
        assertThat(twin.at("/strength/notes/0").asText()).contains("fatigue only");
    }

    @Test
    void aKnownUnitIsConvertedToTheAssets() throws IOException {
        double inNewtons = replay("mhkit/Test.MD.out", Outside.shared("assets/locked-coil.yaml"))
                .at("/fatigue/damage")
                .asDouble();
        JsonNode converted = replay("mhkit/Test.MD.out", edited("locked-coil.yaml", "unit: N", "unit: kN"));
        assertThat(converted.at("/fatigue/damage").asDouble())
                .isPositive()
                .isCloseTo(inNewtons, within(1e-9 * inNewtons));
    }

    @Test
    void aUnitThatCannotBeConvertedIsAnError() throws IOException {
        Run run = Run.ropetwin(
                "replay",
                Outside.shared("data/mhkit/Test.MD.out"),
                "--asset",
                edited("locked-coil.yaml", "unit: N", "unit: MPa"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("FAIRTEN2", "MPa");
    }

    @Test
    void oneSensorOfALongTableIsReplayedWithoutItsBadValues() throws IOException {
        Path file = Files.writeString(
                folder.resolve("log.csv"),
                "time,tags,value,quality\n0,line=L1,1,Good\n0,line=L2,7,Good\n1,line=L2,-1,Bad\n2,line=L2,-2,Good\n3,line=L2,9,Good\n");
        Run run = Run.ropetwin(
                "replay",
                file,
                "--asset",
                Outside.shared("assets/locked-coil.yaml"),
                "--json",
                "--channel",
                "line=L2",
                "--missing",
                "-2",
                "--missing",
                "-3");
        assertThat(run.json().path("samples").asLong()).isEqualTo(2);
        assertThat(run.err()).contains("1 value(s) of bad or uncertain quality");
    }

    @Test
    void aLoggersCodeCountsUnlessItIsOutOfRangeAndTheWarningSaysSo() throws IOException {
        for (int code : new int[] {9999, 99999}) {
            Path record = Files.writeString(folder.resolve("log.csv"), "time,load\n0,1800\n1," + code + "\n2,2000\n");
            Path asset = Files.writeString(folder.resolve("a.yaml"), """
                    id: a
                    kind: stay-cable
                    length: 50 m
                    rope: {construction: locked-coil, diameter: 72 mm, breaking-load: 5000 kN}
                    fatigue: {curve: en-1993-1-11-locked-coil}
                    channels: {load: {measures: tension, unit: kN}}
                    """);
            Run run = Run.ropetwin("replay", record, "--asset", asset, "--json");
            // The default range ends at twice the breaking load.
            assertThat(run.json().at("/load/peakN").asDouble()).isEqualTo(code < 10_000 ? 1e3 * code : 2e6);
            assertThat(run.err()).contains("It counts unless a channel's range rules it out");
        }
    }

    @Test
    void aRecordWithNoDatesMeetsTheRopeAsItWasFound() throws IOException {
        Path asset = Files.writeString(folder.resolve("a.yaml"), """
                id: a
                kind: stay-cable
                length: 50 m
                rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, breaking-load: 5000 kN}
                fatigue: {curve: en-1993-1-11-locked-coil}
                channels: {T: {measures: tension, unit: kN}}
                """);
        // The limit is 45 % of the strength: 2250 kN intact, and under 1913 kN with 26 of 173 wires gone.
        Path record = Files.writeString(folder.resolve("log.csv"), "time,T\n0,1800\n1,2000\n2,1800\n");
        Path events = Files.writeString(
                folder.resolve("events.yaml"), "- {type: damage, time: 2024-05-01, position: 3 m, broken: 26}");
        assertThat(Run.ropetwin("replay", record, "--asset", asset, "--json")
                        .json()
                        .path("alerts"))
                .isEmpty();
        assertThat(Run.ropetwin("replay", record, "--asset", asset, "--events", events, "--json")
                        .json()
                        .path("alerts")
                        .findValuesAsText("rule"))
                .contains("overload");
    }

    @Test
    void theUsersOwnCurveBreaksAndStatementsGiveTextAndAReport() throws IOException {
        Path asset = Files.writeString(folder.resolve("a.yaml"), """
                id: a
                kind: stay-cable
                length: 50 m
                rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, breaking-load: 5000 kN}
                fatigue: {curve: en-1993-1-11-locked-coil}
                channels: {stress: {measures: tension, unit: MPa}, breaks: {measures: broken-wires}}
                """);
        Path record = Files.writeString(folder.resolve("log.csv"), "time,stress,breaks\n0,0,0\n1,150,0\n2,0,26\n");
        Path events =
                Files.writeString(folder.resolve("events.yaml"), "- {type: calibration, channel: stress, gain: 2}");
        Run run = Run.ropetwin(
                "replay", record, "--asset", asset, "--events", events, "--report", folder.resolve("r.html"));
        // Twice the detail category: 2^4 / 2e6.
        assertThat(run.out()).as(run.err()).contains("DISCARD", "8.000000e-6", "26 broken");
        assertThat(Files.readString(folder.resolve("r.html"))).contains("<svg");
    }
}
