package org.ropetwin.ingest.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.SnCurve;

/** The histories are simulated: 100 cycles of one range in 200 s, so the damage has a closed form. */
class CaseImportTest {
    /** A cycle of r kN does (r / 100)³ / 1e9. */
    private static final MinerRule RULE =
            new MinerRule(SnCurve.of("cubic", "", SnCurve.Basis.BREAKING_LOAD, 0.1, 1e9, 3), 1e6);

    private static final double PER_YEAR = Times.YEAR_SECONDS / 2 * (0.75 + 0.25 * 8) / 1e9;
    private static final String TABLE = "file,probability\ncalm.csv,0.75\nstorm.csv,0.25\n";

    @TempDir
    Path folder;

    private static String history(int fromS, double rangeKn) {
        return IntStream.range(fromS, fromS + 200)
                .mapToObj(i -> i + "," + (300 + rangeKn * (i & 1)) + "\n")
                .collect(Collectors.joining());
    }

    @BeforeEach
    void histories() throws IOException {
        write("calm.csv", "time (s),tension (kN)\n" + history(0, 100));
        write("storm.csv", "time (s),tension (kN)\n" + history(0, 200));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private CaseImport.Counted read(String table, String... options) throws IOException {
        Map<String, String> given = options.length == 0 ? Map.of() : Map.of(options[0], options[1]);
        return CaseImport.of(given).read(write(table.matches("(?s)(cases:|-).*") ? "cases.yaml" : "cases.csv", table));
    }

    private static void assertDamage(CaseImport.Counted counted, double expected) {
        assertThat(LoadCases.read(new Fields("", counted.statement())).on(RULE).damage())
                .isCloseTo(expected, withinPercentage(0.02));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                TABLE,
                "\uFEFFScatter diagram;;\r\n;;\r\nName;File;Probability (%)\r\nA;.\\calm.csv;75,0\r\nB;storm.csv;25,0\r\nTotal;;100\r\n",
                "file\tprobability\ncalm.csv\t75 %\nstorm.csv\t25%\nnone.csv\t0\n",
                "file,probability,start\n[-],[%],[min]\ncalm.csv,75,0\nstorm.csv,25,0\n",
                "file,hours per year\ncalm.csv,6570\nstorm.csv,2190\n",
                "file,Hs (m),occurrences\ncalm.csv,2,300\nstorm.csv,6,100\n",
                "cases:\n- {file: calm.csv, probability: 0.75}\n- {file: storm.csv, probability: 25 %, channel: tension}\n"
            })
    void tablesAsPeopleWriteThemGiveOneDamage(String table) throws IOException {
        assertDamage(read(table), PER_YEAR);
    }

    @Test
    void aStartUpCanBeSkippedAndIsPointedOutIfNot() throws IOException {
        write("storm.csv", "time (s),tension (kN)\n0,0\n1,900\n" + history(2, 200) + history(202, 200));
        assertThat(read(TABLE).warnings()).singleElement().asString().contains("storm.csv", "start-up");
        assertDamage(read(TABLE, "skip", "2 s"), PER_YEAR);
        assertDamage(read("file,probability,start (min)\ncalm.csv,0.75,\nstorm.csv,0.25,0.5\n"), PER_YEAR);
    }

    @Test
    void theResidueClosesUnlessHalvesAreAskedFor() throws IOException {
        assertThat(read(TABLE).cases().get(0).cycles()).isEqualTo(100);
        assertThat(read(TABLE, "residue", "half").cases().get(0).cycles()).isEqualTo(99.5);
    }

    @Test
    void aGapDoesNotThinTheDamage() throws IOException {
        write("storm.csv", "time (s),tension (kN)\n" + history(0, 200) + history(5000, 200));
        assertDamage(read(TABLE), PER_YEAR);
    }

    @Test
    void aFolderAZipAndLooseUploadsAreAlike() throws IOException {
        write("cases.csv", TABLE);
        write("spare.csv", "time (s),tension (kN)\n" + history(0, 1));
        CaseImport asked = CaseImport.of(Map.of());
        assertThat(asked.read(folder).warnings()).singleElement().asString().contains("Not used", "spare.csv");
        List<String> names = List.of("storm.csv", "cases.csv", "calm.csv");
        assertDamage(
                asked.readUploads(names.stream()
                        .map(name -> new CaseImport.Spooled(folder.resolve(name), name))
                        .toList()),
                PER_YEAR);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("all.zip")))) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry("design/" + name));
                zip.write(Files.readString(folder.resolve(name)).getBytes(UTF_8));
            }
        }
        assertDamage(
                asked.readUploads(List.of(new CaseImport.Spooled(folder.resolve("all.zip"), "all.zip"))), PER_YEAR);
    }

    @Test
    void anUploadedTableNamesOnlyWhatCameWithIt() throws IOException {
        Path table = write("cases.csv", "file,probability\n" + folder.resolve("calm.csv") + ",0.5\nstorm.csv,0.5\n");
        assertThatThrownBy(() ->
                        CaseImport.of(Map.of()).readUploads(List.of(new CaseImport.Spooled(table, table.toString()))))
                .hasMessageContaining("there is no file");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calm.csv,0.7 storm.csv,0.25 | the probabilities add to 0.95, not to 1
            calm.csv,75 storm.csv,25 | Title the column 'probability (%)'
            calm.csv,6570 storm.csv,2190 | Title the column 'hours per year'
            calm.csv,1.25 storm.csv,-0.25 | line 3: probability must be zero or more
            calm.csv,1 storm.csv, | line 3: probability is missing
            calm.csv,0.5 gale.csv,0.5 | line 3: there is no file gale.csv
            flat.csv,1 | flat.csv has no load cycles
            short.csv,1 | short.csv has no duration
            bare.csv,1 | has no unit
            """)
    void whatCannotBeAYearIsRefusedByName(String rows, String problem) throws IOException {
        write("flat.csv", "time (s),tension (kN)\n" + history(0, 0));
        write("short.csv", "time (s),tension (kN)\n0,300\n");
        write("bare.csv", "time (s),tension\n" + history(0, 100));
        assertThatThrownBy(() -> read("file,probability\n" + rows.replace(' ', '\n') + "\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(problem);
    }
}
