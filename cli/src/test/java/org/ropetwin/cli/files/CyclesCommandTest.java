package org.ropetwin.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ropetwin.cli.Run.ropetwin;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.core.Json;

class CyclesCommandTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("log.csv"), text);
    }

    @Test
    void listsCyclesAcrossAMissingValue() throws IOException {
        Run run = ropetwin("cycles", file("10\n50\nNaN\n20\n60\n"), "--list", "--json");
        assertThat(run.json().toString())
                .contains(
                        "\"samples\":4,\"missing\":1,\"min\":10.0,\"max\":60.0,\"cycles\":1.5,\"maxRange\":50.0",
                        "\"rangeMoment\":89500.0",
                        "[{\"range\":30.0,\"mean\":35.0,\"count\":1.0},{\"range\":50.0,\"mean\":35.0,\"count\":0.5}]");
        assertThat(run.err()).contains("1 missing");
    }

    @Test
    void aConstantLoadHasNoCyclesAndNoError() throws IOException {
        Path file = file("7\n7\n7\n7\n");
        assertThat(ropetwin("cycles", file, "--matrix", "--list", "--json")
                        .json()
                        .get("cycles")
                        .asDouble())
                .isZero();
        assertThat(ropetwin("cycles", file, "--matrix", "--list").out()).contains("Cycles         0");
    }

    @Test
    void givesTheEquivalentLoadAtOneHertz() throws IOException {
        Path file = file("time,load\n"
                + IntStream.rangeClosed(0, 200)
                        .mapToObj(i -> 8 * i + "," + 20 * (i % 2) + "\n")
                        .collect(Collectors.joining()));
        assertThat(ropetwin("cycles", file, "--slope", 4, "--json")
                        .json()
                        .get("equivalentRange")
                        .asDouble())
                .isCloseTo(10, within(1e-12));
        assertThat(ropetwin("cycles", file, "--equivalent-cycles", 100).out())
                .contains("Equivalent range  20 for 100 cycles");
    }

    /** ASTM E1049 counts its example, taken as repeating, as one cycle each of 3, 4, 7 and 9. */
    @Test
    void closesTheResidueOfARepeatingHistory() throws IOException {
        JsonNode counted = ropetwin(
                        "cycles",
                        file("-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n"),
                        "--residue",
                        "repeated",
                        "--list",
                        "--matrix",
                        "--json")
                .json();
        assertThat(counted.get("list").findValuesAsText("range")).containsExactlyInAnyOrder("3.0", "4.0", "7.0", "9.0");
        assertThat(Arrays.stream(Json.MAPPER.convertValue(counted.at("/matrix/counts"), double[][].class))
                        .flatMapToDouble(Arrays::stream)
                        .sum())
                .isEqualTo(4);
    }

    @Test
    void plainArgumentsMeanWhatPicocliMakesOfThem() throws IOException {
        Path file = file("time,\"a \"\"b\"\"\",c\n0,1,5\n1,4,NaN\n2,2,7\n");
        assertThat(CyclesCommand.ifPlain(List.of("f", "--channel", "2", "--slope", "3.5", "--json")))
                .isNotNull();
        assertThat(CyclesCommand.ifPlain(List.of("f", "--channel=2"))).isNull();
        for (String channel : List.of("2", "c", "absent")) {
            assertThat(ropetwin("cycles", "--json", file, "--channel", channel, "--slope", "3.5"))
                    .isEqualTo(ropetwin("cycles", "--json", file, "--channel=" + channel, "--slope=3.5"));
        }
        assertThat(ropetwin("cycles", file, "--channel", 2, "--json")
                        .json()
                        .get("channel")
                        .asText())
                .isEqualTo("a \"b\"");
    }

    @Test
    void badInputExitsWithTwoAndNamesTheCause() throws IOException {
        Path file = file("time,a,b\n0,1,\n1,2,\n");
        Map.of(
                        List.of(file), "Choose one with --channel, such as a, b",
                        List.of(file, "--channel", "b"), "has no values",
                        List.of(file, "--channel"), "--channel",
                        List.of(file, "--channel", "a", "--slope", "0"), "--slope",
                        List.of(folder.resolve("absent.csv")), "no such file")
                .forEach((arguments, cause) -> {
                    Run run = ropetwin(Stream.concat(Stream.of("cycles"), arguments.stream())
                            .toArray());
                    assertThat(run.exit()).isEqualTo(2);
                    assertThat(run.err()).contains(cause).doesNotContain("Exception");
                });
    }

    @Test
    void readsStandardInput() {
        InputStream terminal = System.in;
        System.setIn(new ByteArrayInputStream("tension\n10\n40\n".getBytes(StandardCharsets.UTF_8)));
        try {
            assertThat(ropetwin("cycles", "-", "--json").json().get("maxRange").asDouble())
                    .isEqualTo(30);
        } finally {
            System.setIn(terminal);
        }
    }

    @Test
    void inspectShowsWhatWasUnderstood() throws IOException {
        assertThat(ropetwin("inspect", file("time;F [kN]\n0;1,5\n0,5;2\n1;3\n4;1\n"))
                        .out())
                .contains("semicolons, decimal comma", "2 Hz", "4 s, with no date", "2.5 s after 1 s")
                .containsPattern("F +kN +2 +4 +0 +1 +3");
    }
}
