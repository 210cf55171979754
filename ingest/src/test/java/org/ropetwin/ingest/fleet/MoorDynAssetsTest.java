package org.ropetwin.ingest.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.LifeSection;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.ingest.fleet.MoorDynAssets.Draft;
import org.ropetwin.ingest.live.Mutations;
import org.ropetwin.testing.Outside;

class MoorDynAssetsTest {
    /** Line 2 is written from the floater down, against the others. */
    private static final String VERSION_2 = """
            --------- MoorDyn Input File ---------
            Made up for this test
            --------- LINE TYPES ---------
            TypeName Diam Mass/m EA BA/-zeta
            (name) (m) (kg/m) (N) (N-s/-)
            chain 0.216 288 1.23D9 -1
            fibre 0.17 30.5 1.5e8|3.5e8 -1  # static and dynamic
            --------- POINTS ---------
            ID Attachment X Y Z
            (#) (-) (m) (m) (m)
            1 Fixed 900 0 -300
            2 Free 700 0 -280
            3 Body1 20 0 -10
            --------- LINES ---------
            ID LineType AttachA AttachB UnstrLen NumSegs
            (#) (name) (#) (#) (m) (-)
            2 fibre 3 2 720.5 20
            1 chain 1 2 210 10
            --------- OUTPUTS ---------
            FAIRTEN1, ANCHTEN2
            END
            """;

    private static final String VERSION_1 = """
            --------- LINE TYPES ---------
            1 NTypes - number of LineTypes
            LineType Diam MassDen EA
            (-) (m) (kg/m) (N)
            chain 0.216 288 curve.txt
            --------- CONNECTION PROPERTIES ---------
            2 NConnects
            Node Type X Y Z
            (-) (-) (m) (m) (m)
            1 fixed 800 0 -200
            2 vessel 20 0 -10
            --------- LINE PROPERTIES ---------
            1 NLines
            Line LineType UnstrLen NumSegs NodeAnch NodeFair
            (-) (-) (m) (-) (-) (-)
            1 chain 830 20 1 2
            """;

    private static final Map<String, String> CHAIN = Map.of(
            "chain.construction",
            "studless-chain",
            "chain.diameter",
            "120mm",
            "chain.breaking-load",
            "13573 kN",
            "chain.curve",
            "dnv-os-e301-studless");

    private static List<Draft> read(String text, Map<String, String> given) {
        return MoorDynAssets.read(text.getBytes(UTF_8), "lines.dat", given);
    }

    @Test
    void joinedLinesBecomeSegmentsFromTheAnchor() {
        Map<String, String> given = new HashMap<>(CHAIN);
        given.putAll(Map.of(
                "fibre.construction",
                "parallel-subrope",
                "fibre.diameter",
                "210 mm",
                "fibre.breaking-load",
                "13 MN",
                "fibre.curve",
                "dnv-os-e301-polyester"));
        List<Draft> drafts = read(VERSION_2, given);
        assertThat(drafts).hasSize(1);
        List<Segment> segments =
                AssetFile.parse(Examples.tree(drafts.get(0).yaml())).segments();
        assertThat(segments).extracting(Segment::lengthM).containsExactly(210.0, 720.5);
        assertThat(segments).extracting(Segment::channel).containsExactly("FAIRTEN1", "ANCHTEN2");
        assertThat(segments).extracting(segment -> segment.rope().stiffnessN()).containsExactly(1.23e9, 3.5e8);
    }

    @Test
    void theStructureAndTheServiceAreGivenOnceForAllLines() {
        Map<String, String> given = new HashMap<>(CHAIN);
        given.putAll(Map.of(
                "structure",
                "007",
                "installed",
                "2010-03-01",
                "life.design",
                "20years",
                "life.extension",
                "5 years",
                "simulated",
                "true"));
        Asset asset =
                AssetFile.parse(Examples.tree(read(VERSION_1, given).get(0).yaml()));
        assertThat(asset.structure()).isEqualTo("007");
        assertThat(asset.simulated()).isTrue();
        assertThat(asset.section(LifeSection.KEY).map(ends -> Times.date(ends.extended())))
                .contains("2035-03-01");
        given.remove("installed");
        assertThatThrownBy(() -> read(VERSION_1, given)).hasMessageContaining("counts from installed");
        assertThatThrownBy(() -> read(VERSION_1, Map.of("instaled", "2010-03-01")))
                .hasMessageContaining("Did you mean 'installed'");
    }

    @Test
    void noBreakSpacesPartColumnsToo() {
        String titled = VERSION_1.replace("MassDen EA", "MassDen EA Cdn").replace("curve.txt", "1.2e9 2.4");
        assertThat(read(titled.replace(" ", "\u00a0 "), CHAIN).get(0).yaml())
                .contains("drag: 2.4")
                .isEqualTo(read(titled, CHAIN).get(0).yaml());
    }

    @Test
    void geometryThatIsNotTakenOverIsWarnedOf() {
        String options = "--------- OPTIONS ---------\n%s WtrDpth\n";
        assertThat(read(VERSION_1 + options.formatted("200.5"), CHAIN).get(0).warnings())
                .isEmpty();
        assertThat(read(VERSION_1 + options.formatted("260"), CHAIN).get(0).warnings())
                .singleElement()
                .asString()
                .contains("200 m deep", "260 m");
        assertThat(read(VERSION_1.replace("1 fixed", "1 vessel"), CHAIN).get(0).warnings())
                .singleElement()
                .asString()
                .contains("no mooring geometry");
    }

    @Test
    void aHeadingMayHoldANote() {
        String noted = VERSION_1
                .replace("LINE TYPES", "Line types for all lines, 120 mm")
                .replace("CONNECTION PROPERTIES", "CONNECTION PROPERTIES (ends of the lines)")
                .replace("LINE PROPERTIES", "MOORING LINE PROPERTIES: 1 line");
        assertThat(read(noted, CHAIN).get(0).yaml())
                .isEqualTo(read(VERSION_1, CHAIN).get(0).yaml());
    }

    @Test
    void whatMoorDynDoesNotSayIsLeftBlank() {
        Draft draft = read(VERSION_1, Map.of()).get(0);
        assertThat(draft.missing()).containsExactlyInAnyOrderElementsOf(CHAIN.keySet());
        assertThat(draft.yaml())
                .contains("length: 830 m", "mass: 288 kg/m", "FairTen1:")
                .doesNotContain("stiffness");
        assertThatThrownBy(() -> AssetFile.parse(Examples.tree(draft.yaml())))
                .hasMessageContaining("rope.construction: is missing");
    }

    @Test
    void moorDynsOwnDiameterIsNotTakenSilently() {
        assertThat(read(VERSION_1, CHAIN).get(0).warnings()).isEmpty();
        Map<String, String> given = new HashMap<>(CHAIN);
        given.put("chain.diameter", "0.216 m");
        assertThat(read(VERSION_1, given).get(0).warnings())
                .singleElement()
                .asString()
                .startsWith("rope.");
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> read(VERSION_2.replace("2 fibre", "2 fiber"), Map.of()))
                .hasMessageContainingAll("lines.dat, line 17", "Did you mean 'fibre'");
        assertThatThrownBy(() -> read(VERSION_1, Map.of("chain.diametre", "1 mm")))
                .hasMessageContaining("Did you mean 'chain.diameter'");
        assertThatThrownBy(() -> read("time,load\n0,1\n", Map.of()))
                .hasMessageContaining("Is it a MoorDyn input file?");
    }

    @ParameterizedTest
    @CsvSource({
        "mhkit/TestInput.MD.dat, 3, line-1, 835.35",
        "iea15mw/IEA-15-240-RWT-UMaineSemi_MoorDyn.dat, 3, line-1, 850",
        "moordyn/lines.txt, 3, line-1, 902.2",
        "moordyn/simple.txt, 1, line-1, 1400",
        "moordyn/WD0200_Chain.txt, 1, line-1, 760",
        "weio/FASTIn_MD.dat, 9, line-2, 560"
    })
    void readsPublishedInputFiles(String file, int assets, String first, String length) throws IOException {
        List<Draft> drafts = MoorDynAssets.read(Files.readAllBytes(Outside.shared("data/" + file)), file, Map.of());
        assertThat(drafts).hasSize(assets);
        assertThat(drafts.get(0).id()).isEqualTo(first);
        assertThat(drafts.get(0).yaml()).contains("length: " + length + " m");
    }

    @Test
    void aDamagedFileGivesValidYamlOrAReason() {
        assertThat(Mutations.run(
                        List.of(VERSION_1.getBytes(UTF_8), VERSION_2.getBytes(UTF_8)),
                        2000,
                        bytes -> MoorDynAssets.read(bytes, "lines.dat", Map.of())
                                .forEach(draft -> org.assertj.core.api.Assertions.assertThatCode(
                                                () -> Examples.tree(draft.yaml()))
                                        .doesNotThrowAnyException())))
                .isGreaterThan(200);
    }
}
