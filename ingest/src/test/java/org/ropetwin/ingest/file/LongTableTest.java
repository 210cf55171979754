package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;

/** Tables with a row for each sensor and time. All values are made up. */
class LongTableTest {
    @TempDir
    Path folder;

    private Path file(String text) {
        return Read.write(folder.resolve("log.csv"), text);
    }

    /** Each channel as its name, unit and values. */
    static List<String> channels(Path file, String... options) {
        try (LoadHistory history = LoadHistory.open(List.of(file), Read.options(options))) {
            Map<FileColumn, List<Double>> values = new LinkedHashMap<>();
            history.channels().forEach(column -> values.put(column, new ArrayList<>()));
            history.read(
                    history.channels(),
                    (column, block) ->
                            Arrays.stream(block.values()).forEach(Objects.requireNonNull(values.get(column))::add));
            return values.entrySet().stream()
                    .map(each -> (each.getKey().name() + " " + each.getKey().unit()).strip() + " " + each.getValue())
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tag,Timestamp,Value\nA,2026-03-01T10:00:00Z,1\nB,2026-03-01T10:00:00.5Z,7\nA,2026-03-01T10:00:01Z,2\nB,2026-03-01T10:00:01.5Z,8\n",
                "time,sensor,tension\n0,A,1\n0,B,7\n1,A,2\n1,B,8\n",
                ",time,variable,value\n0,0,A,1\n1,1,A,2\n2,0,B,7\n3,1,B,8\n",
                "Series;Time;Value\n\"A\";2026-03-01T10:00:01Z;2,0\n\"A\";2026-03-01T10:00:00Z;1,0\n\"B\";2026-03-01T10:00:01Z;8,0\n\"B\";2026-03-01T10:00:00Z;7,0\n",
                "Zeit;Litze;Kraft\n0;A;1\n1;A;2\n0;B;7\n1;B;8\n",
                "t,which,load\n0,A,1\n0.5,B,7\n1,A,2\n1.5,B,8\n",
                "VarName;TimeString;VarValue\nA;2026-03-01 10:00:00;1\nB;2026-03-01 10:00:00;7\nA;2026-03-01 10:00:01;2\nB;2026-03-01 10:00:01;8\n$RT_COUNT$;5;\n",
                "time site sensor load\n0 x A 1\n0 x B 7\n1 x A 2\n1 x B 8\n",
                "DateTime,TagName,Value,vValue,Quality,QualityDetail,OPCQuality,wwTagKey\n2026-03-01 10:00:00.0000000,A,1,1,0,192,192,31\n2026-03-01 10:00:00.0000000,B,7,7,0,192,192,32\n2026-03-01 10:00:01.0000000,A,2,2,133,192,192,31\n2026-03-01 10:00:01.0000000,B,8,8,0,192,192,32\n\n(4 rows affected)\n",
                "tagpath,intvalue,floatvalue,stringvalue,datevalue,dataintegrity,t_stamp\nA,1,NULL,NULL,NULL,192,1772359200000\nA,2,NULL,NULL,NULL,192,1772359201000\nB,NULL,7.0,NULL,NULL,192,1772359200000\nB,NULL,8.0,NULL,NULL,192,1772359201000\n",
                "id,time,tag,description,value\n1,0,A,North stay,1\n2,0,B,South stay,7\n3,0,pump,Bilge,Running\n4,1,A,North stay,2\n5,1,B,South stay,8\n",
            })
    void eachLabelIsAChannel(String text) {
        assertThat(channels(file(text))).containsExactly("A [1.0, 2.0]", "B [7.0, 8.0]");
    }

    @Test
    void sensorsMayGoByNumber() {
        Path file = file("time,sensor_id,load\n0,3,1\n0,1,7\n1,3,2\n1,1,8\n");
        assertThat(channels(file)).containsExactly("3 [1.0, 2.0]", "1 [7.0, 8.0]");
        assertThat(Read.of(file, "channel=1").values()).containsExactly(7, 8);
    }

    @Test
    void aColumnThatIsOnlySuspectedIsNamedBeforeAnyOtherAdvice() {
        for (String rows : List.of("0,3,1\n0,1,7\n1,3,2\n1,1,8\n", "0,3,1\n1,3,2\n0,1,7\n1,1,8\n")) {
            Path file = file("time,pos,tension\n" + rows);
            assertThatThrownBy(() -> Read.of(file)).hasMessageMatching(".*--label-column 'pos'. If not: Give.*");
            assertThat(Read.of(file, rows.startsWith("0,3,1\n0") ? "rate=2" : "sort=true")
                            .warnings())
                    .contains("--label-column 'pos'");
            assertThat(channels(file, "label-column=pos")).containsExactly("3 [1.0, 2.0]", "1 [7.0, 8.0]");
        }
    }

    @Test
    void aStateIsNoSensor() {
        String rows = IntStream.range(0, 600)
                .mapToObj(i -> i + "," + (i / 100 % 2 == 0 ? "idle" : "lifting") + "," + i + "\n")
                .collect(Collectors.joining());
        Read read = Read.of(file("time,doing,tension\n" + rows));
        assertThat(read.values()).hasSize(600);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"north south", "north south north", "S1 S2 S1 S2 S1 S2"})
    void sensorsThatMayFollowOneAnotherArePointedOut(String stretches) {
        List<String> labels = List.of(stretches.split(" ", -1));
        Path file = file(IntStream.range(0, 500 * labels.size())
                .mapToObj(i -> i + "," + labels.get(i / 500) + "," + i + "\n")
                .collect(Collectors.joining("", "time,Litze,tension\n", "")));
        assertThat(Read.of(file).warnings()).contains("one signal", "--label-column 'Litze'");
        assertThat(Read.of(file, "label-column=none").warnings()).isEmpty();
        assertThat(channels(file, "label-column=Litze")).hasSize(2);
    }

    @Test
    void wordsThatChangeOftenAreAskedAbout() {
        Path file = file("time,kind,tension\n"
                + IntStream.range(0, 30)
                        .mapToObj(i -> i + "," + "aab".charAt(i % 3) + "," + i + "\n")
                        .collect(Collectors.joining()));
        assertThatThrownBy(() -> Read.of(file)).hasMessageContainingAll("--label-column 'kind'", "--label-column none");
        assertThat(Read.of(file, "label-column=none").values()).hasSize(30);
    }

    @Test
    void severalLabelsAndColumnsMakeOneName() {
        Path file = file(
                "time,line,quantity,value,unit\n0,L1,tension,950,kN\n0,L1,air,4,degC\n0,L2,tension,7,MN\n1,L1,tension,1.02,MN\n");
        assertThat(channels(file))
                .containsExactly("L1.tension kN [950.0, 1020.0]", "L1.air degC [4.0]", "L2.tension MN [7.0]");
        assertThatThrownBy(() -> Read.of(file, "channel=L1")).hasMessageContaining("L1.tension, L1.air");
        file("time,stay,force_kN,air\n0,S1,1,4\n0,S2,7,5\n");
        assertThat(Read.of(file, "channel=S2").values()).containsExactly(7);
        assertThat(Read.of(file, "channel=S2.air").values()).containsExactly(5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line=L#",
                "\"tension {line=\"\"L#\"\", site=\"\"x\"\"}\"",
                "[default]Mooring/L#",
                "ns=2;s=L#",
                "L# (kN)"
            })
    void theTellingPartOfALabelWillDo(String label) {
        String rows = "0,@1,1\n0,@2,7\n1,@1,2\n1,@2,8\n"
                .replace("@1", label.replace("#", "1"))
                .replace("@2", label.replace("#", "2"));
        assertThat(Read.of(file("time,tags,load\n" + rows), "channel=L2").values())
                .containsExactly(7, 8);
    }

    @Test
    void onlyALoneSensorAnswersToItsColumn() {
        Path file = file("tag,time,value\nA,0,1\nA,1,2\n");
        for (String name : List.of("A", "value", "3")) {
            assertThat(Read.of(file, "channel=" + name).values()).containsExactly(1, 2);
        }
        file("tag,time,value\nA,0,1\nB,1,2\n");
        assertThatThrownBy(() -> Read.of(file, "channel=3")).hasMessageContaining("A, B");
        assertThatThrownBy(() -> Read.of(file, "channel=value")).hasMessageContaining("A, B");
    }

    @Test
    void filesOfOtherSensorsAreNotJoined() {
        Read.write(folder.resolve("a.csv"), "time,site,sensor,load\n1772359200,x,A,1\n");
        Read.write(folder.resolve("b.csv"), "time,site,sensor,load\n1772359201,x,B,7\n1772359201,x,A,2\n");
        assertThat(channels(folder)).containsExactly("A [1.0, 2.0]", "B [7.0]");
        String places = "time,asset,sensor,load\n1772359200,%s,A,1\n1772359200,%<s,B,7\n";
        Read.write(folder.resolve("a.csv"), places.formatted("x"));
        Read.write(folder.resolve("b.csv"), places.formatted("y"));
        assertThatThrownBy(() -> channels(folder)).hasMessageContaining("--label-column");
        assertThat(channels(folder, "label-column=asset,sensor"))
                .containsExactly("x.A [1.0]", "x.B [7.0]", "y.A [1.0]", "y.B [7.0]");
    }

    @Test
    void aFaultMattersOnlyInTheSensorAskedFor() {
        Path file = file("time,tag,value\n0,A,1\n0,B,7\n1,A,2\n1,B,8x\n");
        assertThat(Read.of(file, "channel=A").values()).containsExactly(1, 2);
        assertThatThrownBy(() -> Read.of(file, "channel=B")).hasMessageContainingAll("line 5", "'8x' is not a number");
    }

    @Test
    void aLabelThatIsLeftBlankIsNotGuessed() {
        assertThatThrownBy(() -> channels(file("tag,time,value\nA,0,1\n,1,2\nB,2,7\n,3,8\n")))
                .hasMessageContainingAll("line 3", "label");
    }

    @Test
    void influxSeriesAnswerToTheirTagsAndHeedTheirQuality() {
        Path file = file(
                "m,line=L1 tension=1,Quality=\"OK (0x0)\" 1772359200\nm,line=L2 tension=7,Quality=\"OK (0x0)\" 1772359200\nm,line=L2 tension=0,Quality=\"StatusBadNoCommunication (0x80310000)\" 1772359201\nm,line=L2,quality=Bad tension=0 1772359202\n");
        assertThat(Read.of(file, "channel=L2").values()).containsExactly(7, Double.NaN, Double.NaN);
        file(
                ",result,table,_time,_value,_field,_measurement,line\n,,0,2026-03-01T10:00:00Z,7,tension,m,L2\n,,0,2026-03-01T10:00:01Z,0,tension,m,L2\n,,1,2026-03-01T10:00:00Z,Good,Quality,m,L2\n,,1,2026-03-01T10:00:01Z,Bad,Quality,m,L2\n");
        assertThat(Read.of(file, "channel=line=L2").channel().badQuality()).isEqualTo(1);
    }

    /** More rows than the reader holds in memory, in every order of sensors, some of which start late. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everySampleReachesItsOwnChannel(boolean grouped) {
        Random random = new Random(14);
        int sensors = 600;
        int[] counts = new int[sensors];
        StringBuilder text = new StringBuilder("time (s),Litze,Kraft\n");
        for (int row = 0; row < 700_000; row++) {
            int sensor = grouped ? row / 1167 : random.nextInt(1 + Math.min(sensors - 1, 20 + row / 1000));
            int time = grouped ? counts[sensor] : row;
            text.append(time)
                    .append(",S")
                    .append(sensor)
                    .append(',')
                    .append(sensor * 1_000_000 + counts[sensor]++)
                    .append('\n');
        }
        int[] seen = new int[sensors];
        try (LoadHistory history = LoadHistory.open(List.of(file(text.toString())), ReadOptions.NONE)) {
            history.read(history.channels(), (column, block) -> {
                int sensor = Integer.parseInt(column.name().substring(1));
                assertThat(block.values())
                        .isEqualTo(IntStream.range(0, block.size())
                                .mapToDouble(i -> sensor * 1e6 + seen[sensor] + i)
                                .toArray());
                seen[sensor] += block.size();
            });
        }
        assertThat(seen).isEqualTo(counts);
    }
}
