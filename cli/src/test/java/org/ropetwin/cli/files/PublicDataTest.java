package org.ropetwin.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.cli.Run.ropetwin;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.cli.Run;
import org.ropetwin.testing.Outside;

/** Real files from other programs and loggers, against answers from the Python package rainflow 3.0.1. */
class PublicDataTest {
    @Test
    void matchesEveryReferenceCount() throws IOException {
        List<String> rows = Files.readAllLines(Outside.shared("data/rainflow-reference.csv"));
        assertThat(rows).hasSize(1 + 58);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            for (int slope = 3; slope <= 4; slope++) {
                JsonNode counted = ropetwin(
                                "cycles",
                                Outside.shared("data/" + cells[0]),
                                "--channel",
                                cells[1],
                                "--slope",
                                slope,
                                "--json")
                        .json();
                assertThat(counted.get("samples").asText()).as(row).isEqualTo(cells[3]);
                assertThat(counted.get("cycles").asDouble()).as(row).isEqualTo(Double.parseDouble(cells[6]));
                Map.of("min", cells[4], "max", cells[5], "maxRange", cells[7], "rangeMoment", cells[5 + slope])
                        .forEach((field, expected) -> assertThat(
                                        counted.get(field).asDouble())
                                .as(field + " of " + row)
                                .isCloseTo(Double.parseDouble(expected), withinPercentage(1e-7)));
                if (counted.has("unit")) {
                    assertThat(counted.get("unit").asText()).as(row).isEqualTo(cells[2]);
                }
            }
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
        "mhkit/Test.MD.out, ANCHTEN3, 4801, ''",
        "moordyn/WD0200_Chain_ZZP1_A1.txt, 6, 201, ''",
        "moordyn/owc.dat, Tension, 30, ''",
        "munich-bridge, FRC-02, 72000, 2022-11-04T09:20:05.375Z",
        "pcrunch/DLC2.3_1.out, WindVxi, 1201, ''",
        "pcrunch/step_0.outb, FAIRTEN1, 4001, ''",
        "qats/model_test_data.dat, WaveC, 19, ''",
        "qats/simo_p_out.ts, hc_line_2, 22001, ''",
        "weio/CSVComma_UTF16.csv, 3, 4, ''",
        "weio/CSVDateNaN.csv, strainLP_B1Avg, 8, 2017-04-26T16:07:29Z",
    })
    void everyTimeSeriesOpens(String file, String name, int samples, String start) {
        JsonNode channels = ropetwin("inspect", Outside.shared("data/" + file), "--json")
                .json()
                .get("channels");
        assertThat(channels)
                .filteredOn(channel -> channel.get("name").asText().equals(name))
                .singleElement()
                .satisfies(channel -> {
                    assertThat(channel.get("samples").asInt()).isEqualTo(samples);
                    assertThat(channel.path("start").asText()).isEqualTo(start);
                });
    }

    @Test
    void anInputFileIsNotTakenForATimeSeries() {
        Run run = ropetwin("inspect", Outside.shared("data/mhkit/TestInput.MD.dat"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("input file of MoorDyn");
    }
}
