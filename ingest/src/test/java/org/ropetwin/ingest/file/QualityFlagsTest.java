package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QualityFlagsTest {
    @TempDir
    Path folder;

    private Read read(String text, String... options) {
        return Read.of(Read.write(folder.resolve("log.csv"), text), options);
    }

    private static String flagged(String title, String good, String bad) {
        return "time,tension,%s\n0,10,%s\n1,9999,%s\n2,20,%2$s\n3,5,%2$s\n".formatted(title, good, bad);
    }

    /** The codes are those of OPC DA 2.05 (6.8), OPC UA part 4 (7.39), Sparkplug B and Ignition. */
    @ParameterizedTest
    @CsvSource({
        "quality,Good,Bad",
        "Quality,GOOD,Uncertain",
        "Status,Good_LocalOverride,Bad_NotConnected",
        "anything,Good,Bad",
        "quality,192,0",
        "quality,216,24",
        "OPCQuality,192,64",
        "status,192,0",
        "q,192,500",
        "StatusCode,0,2150694912",
        "quality,0x00000000,0x40900000",
        "status,0,-2147483648",
        "valid,1,0",
        "Good,True,False",
        "quality,true,false",
        "Questionable,False,True",
        "tension_quality,Good,I/O Timeout",
        "tension_status,OK,Fault",
        "flag,'',Bad"
    })
    void aValueOfBadQualityIsCountedAsMissing(String title, String good, String bad) {
        Read read = read(flagged(title, good, bad));
        assertThat(read.values()).containsExactly(10, Double.NaN, 20, 5);
        assertThat(read.channel().missing()).isEqualTo(1);
        assertThat(read.channel().badQuality()).isEqualTo(1);
        assertThat(read.summary().warnings())
                .containsExactly("tension: 1 value(s) of bad or uncertain quality count as missing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,a,tension,a_quality,tension_quality\n0,1,10,Bad,Good\n1,2,junk,Good,Bad\n",
                "time,a,Quality,tension,Quality\n0,1,Bad,10,Good\n1,2,Good,99,Bad\n",
                "time,a,a (Quality),tension [kN],tension (Quality)\n0,1,0,10,192\n1,2,192,99,0\n",
                "time,a,tension\n0,Shutdown,10\n1,2,I/O Timeout\n",
                "tag,time,value\na,0,Bad Input\ntension,0,10\ntension,1,[-11059] No Good Data For Calculation\n"
            })
    void eachSignalGoesByItsOwnQuality(String text) {
        Read read = read(text);
        assertThat(read.values()).containsExactly(10, Double.NaN);
        assertThat(read.channel().badQuality()).isEqualTo(1);
    }

    @Test
    void codesThatSystemsDisagreeOnAreNeverTakenInSilence() {
        assertThat(read(flagged("quality", "0", "1")).warnings()).contains("0 was taken as good", "--good-quality");
        assertThat(read(flagged("quality", "0", "1"), "good-quality=1").values())
                .containsExactly(Double.NaN, 9999, Double.NaN, Double.NaN);
        assertThatThrownBy(() -> read("time,tension,quality\n0,1,0\n1,2,1\n"))
                .hasMessageContainingAll("0, 1", "--good-quality");
        Read status = read(flagged("status", "0", "1"));
        assertThat(status.values()).contains(9999);
        assertThat(status.warnings()).contains("--quality-column 'status'");
        assertThat(read(flagged("status", "0", "1"), "quality-column=status", "good-quality=0")
                        .channel()
                        .badQuality())
                .isEqualTo(1);
    }

    @Test
    void aSensorThatIsDeadAtFirstDoesNotSetTheMeaningOfZero() {
        String rows = IntStream.range(0, 1000)
                .mapToObj(i -> i + ",5," + (i < 900 ? 0 : 192) + "\n")
                .collect(Collectors.joining());
        assertThat(read("time,tension,quality\n" + rows).channel().samples()).isEqualTo(100);
    }

    @Test
    void anAlarmOrAnotherQuantityHidesNoLoad() {
        assertThat(read(flagged("status", "OK", "HIGH")).values()).contains(9999);
        assertThat(read(flagged("air_quality", "192", "0")).values()).contains(9999);
        assertThat(read(flagged("quality", "Good", "Bad"), "quality-column=none")
                        .values())
                .contains(9999);
        assertThat(read(flagged("quality", "Good", "Uncertain"), "good-quality=good;uncertain")
                        .values())
                .contains(9999);
    }
}
