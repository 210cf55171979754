package org.ropetwin.cli.pinned;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ropetwin.cli.Run;
import org.ropetwin.testing.Outside;

/** What the commands that need no service print and write stays as it is pinned. */
class PinnedCommandsTest {
    @ParameterizedTest
    @EnumSource
    void replay(Example example, @TempDir Path folder) throws IOException {
        Path events = Files.writeString(folder.resolve("events.yaml"), example.statements);
        Path page = folder.resolve("report.html");
        Object[] replay = {"replay", example.record(folder), "--asset", example.asset(), "--events", events};
        try (Pins pins = new Pins("replay/" + example.fileName())) {
            pins.json("twin", run(replay, "--json").json());
            pins.text("twin", run(replay, "--report", page));
            pins.report(page);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inspect     | inspect examples/stay-record.csv
            cycles      | cycles examples/stay-record.csv --slope 4
            strength    | strength --asset examples/stay.yaml --broken 5
            conductor   | conductor --type drake --lay-ratios 13,11 --tension 20kN --temperature 150degC
            loss        | fatigue loss --range 150MPa --load-ratio 0.76 --cycles 2e6 --observed 5%
            suitability | fatigue suitability --residual 4700kN --breaking-load 5000kN
            """)
    void calculation(String name, String command) {
        Object[] words = Arrays.stream(command.split(" "))
                .map(word -> word.startsWith("examples/") ? Outside.root().resolve(word) : word)
                .toArray();
        try (Pins pins = new Pins("commands")) {
            pins.json(name, run(words, "--json").json());
            pins.text(name, run(words));
        }
    }

    private static Run run(Object[] words, Object... more) {
        return Run.ropetwin(
                Stream.concat(Arrays.stream(words), Arrays.stream(more)).toArray());
    }
}
