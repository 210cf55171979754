package org.ropetwin.ingest.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.StatementReader;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.mechanics.BadInputException;

/** The logs are simulated. A slash and a blank stand for the end of a line. */
class BreakLogTest {
    private final NotedFleet fleet = new NotedFleet().define("stay-1").define("stay-2");

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("log.csv"), text.replace("/ ", "\n") + "\n");
    }

    private Optional<BreakLog> read(String text, String... options) throws IOException {
        ReadOptions given = options.length == 0 ? ReadOptions.NONE : ReadOptions.NONE.with(options[0], options[1]);
        return BreakLog.ofRope(
                file(text), "log.csv", given, fleet.asset("stay-1").orElseThrow());
    }

    private static List<String> breaks(BreakLog log, String rope) {
        Statement.WireBreaks read =
                (Statement.WireBreaks) StatementReader.readEntry(log.statement(rope, null), Times.END - Times.DAY);
        return read.events().stream()
                .map(event -> Times.text(event.time()) + " "
                        + Words.number(event.finding().positionM()) + " x"
                        + event.finding().broken())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,position_m,breaks/ 2026-01-13T00:10:00Z,12.5,1/ 2026-01-14T00:00:00Z,3,1",
                "time position_m breaks/ 2026-01-13T00:10:00Z 12.5 1/ 2026-01-14T00:00:00Z 3 1",
                "Acoustic events;;;/ Event ID;Date;Time;Location [m]/ 7;13.01.2026;00:10;12,5/ 8;14.01.2026;00:00;3,0",
                "Timestamp,Distance from anchor,Type,Amplitude (dB)/ -,mm,-,dB/ 1768263000,12500,Wire break,98/ 1768263001,1,Noise,60/ 1768348800,3000,Wire break,99",
                "time,position,total breaks/ 01/13/2026 00:10,41.01 ft,6/ 01/14/2026 00:00,3 m,7/ Total,,2",
                "cable,time,position (m),broken/ Stay 1,2026-01-13T00:10:00Z,12.5,1/ stay-2,2026-01-13T00:10:00Z,1,1/ stay-1,2026-01-14T00:00:00Z,3,1/ stay-1,2026-01-15T00:00:00Z,,0"
            })
    void eachRowIsABreakAtItsPlace(String text) throws IOException {
        assertThat(breaks(read(text).orElseThrow(), "stay-1"))
                .containsExactly("2026-01-13T00:10:00Z 12.5 x1", "2026-01-14T00:00:00Z 3 x1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,breaks/ 2026-01-13T00:10:00Z,1",
                "time,position_m,load,breaks/ 2026-01-13T00:10:00Z,12,2000,1",
                "time,position_m,air,breaks/ 2026-01-13T00:10:00Z,12,20,1",
                "time,position_m/ 2026-01-13T00:10:00Z,12"
            })
    void aCounterAndAHoistsRecordAreNoLogs(String text) throws IOException {
        assertThat(read(text)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,position,breaks/ 2026-01-13T00:10:00Z,12,1                                | line 2: the position has no unit
            time,position_m,breaks/ 2026-01-13T00:10:00Z,1,1/ 2026-01-13T00:10:00Z,97,1    | line 3: position: 97 m is not on stay-1
            time,position_m,breaks/ 2026-01-13T00:10:00Z,12,1.5                            | line 2: '1.5' is not a count
            time,position_m,breaks/ 03/04/2026 10:00,12,1                                  | --date-order
            time,position_m,breaks/ 17.5,12,1                                              | line 2: '17.5' is not a date
            time,position_m,breaks/ 2026-01-01,1,1/ 2026-01-02,1,2/ 2026-01-03,1,3/ 2026-01-04,1,4 | running total
            rope,time,position_m,breaks/ S01,2026-01-13T00:10:00Z,12,1                     | no row is of stay-1
            """)
    void aFaultIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("log.csv")
                .hasMessageContaining(message);
    }

    @Test
    void localTimesTakeTheZoneOrAreSaidToBeTakenAsUtc() throws IOException {
        String text = "time,position_m,breaks/ 2026-01-13 01:10,12,2";
        assertThat(breaks(read(text, "zone", "Europe/Oslo").orElseThrow(), "stay-1"))
                .containsExactly("2026-01-13T00:10:00Z 12 x2");
        assertThat(read(text).orElseThrow().warnings())
                .singleElement()
                .asString()
                .contains("--zone");
    }

    @Test
    void aColumnOfRopesServesAStructure() throws IOException {
        String text = "time,stay,position_m,breaks/ 2026-01-13T00:00:00Z,stay-2,5,1/ 2026-01-13T00:00:00Z,stay-1,6,2";
        BreakLog log = BreakLog.ofStructure(file(text), "log.csv", ReadOptions.NONE, fleet.assets())
                .orElseThrow();
        assertThat(breaks(log, "stay-1")).containsExactly("2026-01-13T00:00:00Z 6 x2");
        assertThat(breaks(log, "stay-2")).containsExactly("2026-01-13T00:00:00Z 5 x1");
        assertThatThrownBy(() -> BreakLog.ofStructure(
                        file(text.replace("stay-2", "stay-3")), "log.csv", ReadOptions.NONE, fleet.assets()))
                .hasMessageContaining("line 2: the structure has no rope 'stay-3'");
    }
}
