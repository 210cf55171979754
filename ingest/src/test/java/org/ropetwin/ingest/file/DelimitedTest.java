package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.mechanics.BadInputException;

class DelimitedTest {
    @TempDir
    Path folder;

    private Read read(String text, String... options) {
        return Read.of(Read.write(folder.resolve("log.csv"), text), options);
    }

    private void refuses(String text, String... message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,tension\n0,1200.5\n1,-3\n2,40\n",
                "time,tension\r\n0,1200.5\r\n1,-3\r\n2,40",
                "time,tension\r0,1200.5\r1,-3\r2,40\r",
                "\ufeffTIME;TENSION\n0;1200,5\n1;-3\n2;40\n",
                "sep=;\ntime;tension\n0;1.200,5\n1;-3\n2;40\n",
                "time;tension\n0;1\u00a0200,5\n1;\u22123\n2;40\n",
                "time\ttension\n0\t1'200.5\n1\t3-\n2\t40\n",
                "time|tension\n0|1,200.5\n1|(3)\n2|40\n",
                "\"time\",\"tension\"\n\"0\",\"1,200.5\"\n\"1\",\"-3\"\n\"2\",\"40\"\n",
                "time,tension\n0,\"1200,5\"\n1,-3\n2,40\n",
                "   Time   Tension\n    (s)   (kN)\n  0.0  0.12005D+04\n  1.0  -.3E1\n  2.0  0.4+002\n",
                "Time (s)  Tension [kN]\n0 1200,5\n1 -3\n2 40\n",
                "Load test, north pier\nSerial,4711\n\n# calibrated\ntime,tension\n----,----\n0,1200.5\n\n,\n# pause\n1,-3\n2,40\n\n\n",
                "Load test,,\ntime , note, tension ,\n0 ,\"a,\n\"\"b\"\"\", 1200.5 ,\n1,,-3,\n2,5\" pipe,+40,\n",
                "# time tension\n0 1200.5\n1 -3\n2 40\n",
                "time,tension\ns,kN\n0,1200.5\ntime,tension\ns,kN\n1,-3\n2,40\n",
                "tension_kN,time_ms\n1200.5,0\n-3,1000\n40,2000\n",
                "#,time,tension\n1,0,1200.5\n2,1,-3\n3,2,40\n",
                "time,tension\n2,40\n1,-3\n0,1200.5\n",
                "time,tension\n0,1200.5\n1,-3\n2,40\n\0\0\0\0",
            })
    void anOrdinaryFileReadsAsACleanOne(String text) {
        Read read = read(text);
        assertThat(read.values()).containsExactly(1200.5, -3, 40);
        assertThat(read.times()).containsExactly(0, 1_000_000, 2_000_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "ISO-8859-1"})
    void readsAnyUsualEncoding(String charset) {
        Path file = Read.write(
                folder.resolve("a"),
                "Zeit;L\u00e4nge (\u00b5m/m)\r\n0;1,5\r\n1;2\r\n".getBytes(Charset.forName(charset)));
        Read read = Read.of(file, "channel=l\u00e4nge");
        assertThat(read.values()).containsExactly(1.5, 2);
        assertThat(read.channel().unit()).isEqualTo("\u00b5m/m");
    }

    @Test
    void aFileWithNoHeaderGoesByColumnNumber() {
        assertThat(read("0.0\t7\t10\n0.5\t7\t50\n1.0\t7\t20\n", "channel=3").times())
                .containsExactly(0, 500_000, 1_000_000);
        assertThat(read("10\n50\n20\n", "channel=1", "rate=2").values()).containsExactly(10, 50, 20);
        assertThat(read("time,101,102\n0,1,2\n1,3,4\n", "channel=102").values()).containsExactly(2, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "\"NAN\"", "nan", "NA", "n/a", "#N/A", "null", "-", "-1.#IND", "#DIV/0!"})
    void aMissingValueKeepsItsPlace(String missing) {
        for (Read read : List.of(
                read("time,tension\n0,10\n1," + missing + "\n2,20\n3,5\n"),
                read("tension\n10\n" + missing + "\n20\n5\n\n", "rate=1"))) {
            assertThat(read.values()).containsExactly(10, Double.NaN, 20, 5);
            assertThat(read.channel().missing()).isEqualTo(1);
        }
    }

    @Test
    void aLoggersCodeIsPointedOutAndCanBeSkipped() {
        String text = "time,tension\n0,10\n1,-9999.0\n2,20\n";
        assertThat(read(text).warnings()).contains("--missing -9999");
        assertThat(read(text, "missing=-9999").values()).containsExactly(10, Double.NaN, 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "8,20", "8,2034.", "8,2034.5", "8,-", "8,\"20", "8,1e"})
    void aLastLineCutShortIsLeftOutWithAWarning(String last) {
        String rows =
                IntStream.range(0, 8).mapToObj(i -> i + ",203" + i + ".50\n").collect(Collectors.joining());
        Read read = read("time,tension\n" + rows + last);
        assertThat(read.values()).hasSize(8);
        assertThat(read.warnings()).contains("cut short");
        assertThat(read("time,tension\n" + rows + "8,2034.50").values()).hasSize(9);
    }

    @Test
    void aWholeLastLineNeedsNoLineEnd() {
        assertThat(read("time,tension\n0,10.25\n1,11.75\n2,12.25\n3,13.75\n4,14.25\n5,15")
                        .values())
                .hasSize(6);
    }

    @Test
    void aMarkThatCouldBeEitherIsAskedAbout() {
        refuses("time\ttension\n0\t1,200\n1\t2,400\n", "line 2", "1,200", "--decimal");
        refuses("time;tension\n0;1.200\n1;999\n", "--decimal");
        assertThat(read("time;tension\n0;1.200\n1;999\n", "decimal=comma").values())
                .containsExactly(1200, 999);
        refuses("10,5\n50,2\n20,7\n", "--separator comma or --decimal comma");
        assertThat(read("tension\n10,5\n50,2\n20\n", "rate=1").values()).containsExactly(10.5, 50.2, 20);
    }

    @Test
    void aMarkFirstSeenFarDownIsNotTakenForThousands() {
        refuses(
                "time\ttension\n"
                        + IntStream.range(0, 500).mapToObj(i -> i + "\t5\n").collect(Collectors.joining())
                        + "500\t1,234\n",
                "line 502",
                "--decimal");
    }

    @Test
    void aFaultNamesItsLineAndCause() {
        refuses("Time tension\n(s) (N)\n0 10\n1 inf\n2 5\n", "log.csv, line 4", "infinite");
        refuses("Time tension\n(s) (N)\n0 10\n1 1e999\n2 5\n", "line 4", "infinite");
        refuses("time,tension\n0,ERR\n1,10\n2,5\n", "line 2", "'ERR' is not a number");
        refuses("time,tension\nsoon,4\n1,10\n2,5\n", "line 2", "'soon' is not a time");
        refuses("time,tension\n0,10\n1,1,200.5\n2,5\n3,6\n", "line 3", "3 cells");
        refuses("time a tension\n0 1 10\n1 20\n2 1 5\n", "line 3", "2 cells");
        refuses("time,tension,note\n0,10,\"open\n1,20,\n", "line 2", "quote");
        refuses("time,force\n0,10\n", "no column", "Known: force");
        refuses("time,tension,tension\n0,1,2\n", "[2, 3]");
        refuses("time,tension\n", "no rows");
        refuses("", "empty");
        assertThatThrownBy(() -> read("tension\nabout 10.5\n50\n20\n", "rate=1"))
                .hasMessageContaining("line 2");
    }

    @Test
    void limitsAreRefusedByName() throws IOException {
        refuses("time,tension\n0,1\n1,2\n2," + "9".repeat(3 << 20) + "\n", "line 4", "1 MiB");
        refuses("1,".repeat(20_000) + "1\n", "16384 columns");
        Path bomb = Read.write(folder.resolve("a.zip"), Specimens.zip(Map.of("a.csv", new byte[160 << 20])));
        assertThatThrownBy(() -> Read.of(bomb)).hasMessageContaining("unpacks to over");
    }
}
