package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.ReadSummary;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.testing.Outside;

/** Real files from other programs and loggers. */
class PublicRecordsTest {
    @TempDir
    Path folder;

    private static LoadHistory open(String file) {
        return LoadHistory.open(List.of(Outside.shared("data/" + file)), ReadOptions.NONE);
    }

    private static ReadSummary inspect(String file) {
        try (LoadHistory history = open(file)) {
            return history.inspect();
        }
    }

    /** With one text of the asset file replaced by another. */
    private TwinView replay(String file, String assetFile, String from, String to) throws IOException {
        String definition = Files.readString(Outside.shared("assets/" + assetFile));
        assertThat(definition).contains(from);
        Asset asset = AssetFile.read(Files.writeString(folder.resolve(assetFile), definition.replace(from, to)));
        try (LoadHistory history = open(file);
                LocalTwin twin = new LocalTwin(asset)) {
            new AssetHistory(history, asset).read(twin::add);
            return twin.view();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "brightwind/campbell_scientific_demo_data1.csv, Spd80mN, 188, 2016-01-09T15:30:00Z",
        "cloudnetpy/20250127_JOYCE_WST_01m.dat, AirTC_Avg, 9, 2025-01-27T00:01:00Z",
        "cloudnetpy/granada.dat, air_t_Avg, 10, 2024-04-19T00:00:00Z",
        "influxdb/air_and_water.lp, coyote_creek.surface_degrees, 2, 2019-09-17T21:36:00Z",
        "influxdb-client-js/simpleResponse.txt, value, 3, 1970-01-01T00:26:15.995034Z",
        "kitepower/20191008_0065.csv, ground_tether_force, 1195, 2019-10-08T13:08:20.200Z",
        "lvm_read/long_single_header_multi_ch.lvm, m_2, 16384, 2013-08-30T09:18:17.725441Z",
        "lvm_read/short.lvm, Response (Trigger), 10, 2013-02-19T09:51:40.727189Z",
        "mhkit/Test.MD.out, ANCHTEN3, 4801,",
        "moordyn/WD0200_Chain_ZZP1_A1.txt, 6, 201,",
        "moordyn/owc.dat, Tension, 30,",
        "munich-bridge, FRC-02, 72000, 2022-11-04T09:20:05.375Z",
        "pcrunch/DLC2.3_1.out, WindVxi, 1201,",
        "pcrunch/step_0.outb, FAIRTEN1, 4001,",
        "qats/model_test_data.dat, WaveC, 19,",
        "qats/simo_p_out.ts, hc_line_2, 22001,",
        "weio/CSVComma_UTF16.csv, 3, 4,",
        "weio/CSVDateNaN.csv, strainLP_B1Avg, 8, 2017-04-26T16:07:29Z",
    })
    void everyTimeSeriesOpens(String file, String name, int samples, String start) {
        assertThat(inspect(file).channels())
                .filteredOn(channel -> channel.name().equals(name))
                .singleElement()
                .satisfies(channel -> {
                    assertThat(channel.samples()).isEqualTo(samples);
                    assertThat(channel.start()).isEqualTo(start);
                });
    }

    @Test
    void anInputFileIsNotTakenForATimeSeries() {
        // Skips here, since the assertion would catch that too.
        Outside.shared("data/mhkit/TestInput.MD.dat");
        assertThatThrownBy(() -> inspect("mhkit/TestInput.MD.dat"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("input file of MoorDyn");
    }

    @Test
    void theSlowDriftOfAMooredShipIsNotTakenForAFault() throws IOException {
        for (int line = 1; line <= 10; line++) {
            assertThat(replay("qats/simo_p_out.ts", "turret-chain.yaml", "Tension_1_", "Tension_" + line + "_")
                            .alerts())
                    .as("line %d", line)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"none, 2.898810e-8, false", "load-ratio, 3.453964e-8, true"})
    void theLockedCoilWithAndWithoutTheLoadRatio(String meanStress, double damage, boolean clamped) throws IOException {
        TwinView.Fatigue fatigue = replay(
                        "mhkit/Test.MD.out", "locked-coil.yaml", "mean-stress: none", "mean-stress: " + meanStress)
                .fatigue();
        assertThat(fatigue.cycles()).isEqualTo(11.5);
        assertThat(fatigue.damage()).isCloseTo(damage, within(0.5e-14));
        assertThat(fatigue.notes().toString().contains("clamped to the tested range"))
                .isEqualTo(clamped);
    }
}
