package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.Outside;

/** Issuing reports, and edits that meet a colleague's. */
@ExtendWith(Site.Shared.class)
class IssuingJobsIT {
    private static final Instant START = Instant.parse("2026-01-05T00:00:00Z");

    private final Site site;

    @TempDir
    Path folder;

    IssuingJobsIT(Site site) {
        this.site = site;
    }

    private HttpResponse<String> send(String method, String path, String body, String... headers) throws Exception {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(site.served().url() + "/api/v1" + path))
                                .method(method, HttpRequest.BodyPublishers.ofString(body))
                                .header("Authorization", "Bearer " + Served.TOKEN)
                                .headers(headers)
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    private static String tag(HttpResponse<String> response) {
        return response.headers().firstValue("ETag").orElseThrow();
    }

    @Test
    void anIssuedReportOpensUnchangedAfterACorrectionAndACrash() throws IOException {
        Outside.requireFonts();
        site.served()
                .put("/structures/Pier", "{kind: floater, zone: Asia/Singapore, force-unit: tf}")
                .json();
        site.define("pier-1", Ropes.CHAIN + "structure: Pier\n");
        // Random loads make an archive of several stored pieces.
        Random random = new Random(1);
        site.send("pier-1", "T", START, 1, 60_000, i -> 2000 + 50 * random.nextGaussian());
        JsonNode first = site.json(
                        "report",
                        "--structure",
                        "Pier",
                        "--issue",
                        "--remarks",
                        "Seen by divers",
                        "-o",
                        folder.resolve("first.pdf"))
                .path("issued");
        assertThat(first.path("number").asText()).isEqualTo("PIER-001");
        assertThat(first.at("/exports/bytes").asLong()).isGreaterThan(1 << 20);
        assertThat(folder.resolve("first.pdf"))
                .content(StandardCharsets.ISO_8859_1)
                .startsWith("%PDF");

        site.post("/assets/pier-1/events", Map.of("type", "calibration", "channel", "T", "gain", 0.5));
        site.crashAndRestart();
        Map<String, Object> revised = Map.of("id", "again", "number", "PIER-001", "samples", false);
        assertThat(site.post("/structures/Pier/reports", revised))
                .isEqualTo(site.post("/structures/Pier/reports", revised));
        assertThat(site.get("/reports?structure=Pier").findValuesAsText("revision"))
                .containsExactly("2", "1");

        site.run("reports", "save", "PIER-001", "--revision", "1", "-o", folder.resolve("later.pdf"));
        assertThat(folder.resolve("later.pdf")).hasSameBinaryContentAs(folder.resolve("first.pdf"));
        assertThat(folder.resolve("later.zip")).hasSameBinaryContentAs(folder.resolve("first.zip"));
        assertThat(site.served()
                        .get("/reports/" + first.path("id").asText() + "/html")
                        .body())
                .contains(
                        "Seen by divers",
                        "2026-01-05 08:00:00 UTC+8",
                        " tf",
                        first.at("/exports/sha256").asText())
                .doesNotContain("DRAFT", "gain 0.5");
        assertThat(site.refusal("report", "--structure", "Pier", "--issue", "--number", "PIER-001", "--revision", "1"))
                .contains("has been issued");
        assertThat(site.refusal("report", "pier-1", "--issue", "--as-of", "2999-01-01"))
                .contains("future");
    }

    @Test
    void anEditNoticesAColleaguesAndKeepsItsComments() throws Exception {
        String commented = "# From drawing 17\n" + Ropes.STAY;
        site.define("edited", commented);
        HttpResponse<String> read = send("GET", "/assets/edited", "", "Accept", "application/yaml");
        assertThat(read.body()).isEqualTo(commented);
        HttpResponse<String> saved =
                send("PUT", "/assets/edited", commented.replace("17", "18"), "If-Match", tag(read));
        assertThat(send("PUT", "/assets/edited", commented.replace("140 m", "150 m"), "If-Match", tag(read))
                        .statusCode())
                .isEqualTo(412);
        assertThat(send("PUT", "/assets/edited", commented, "If-None-Match", "*")
                        .statusCode())
                .isEqualTo(412);
        assertThat(send("PUT", "/assets/edited", commented.replace("140 m", "150 m"), "If-Match", tag(saved))
                        .statusCode())
                .isEqualTo(200);

        site.served()
                .put("/assets/edited", site.get("/assets/edited").toString().replace("150 m", "160 m"))
                .json();
        assertThat(send("GET", "/assets/edited", "", "Accept", "application/yaml")
                        .body())
                .contains("160 m", "# From drawing 17");
    }

    @Test
    void anImportShowsWhatItTakesAwayAndIsHeldToThat() throws Exception {
        site.define("sheeted", Ropes.CHAIN + "name: By hand\n");
        String sheet = """
                id,kind,length (m),construction,diameter (mm),breaking-load (kN),curve,sensor,measures,unit
                sheeted,mooring-line,800,studless-chain,100,10000,dnv-os-e301-studless,T,tension,kN
                """;
        HttpResponse<String> preview = send("POST", "/fleet/import?dryRun=true", sheet, "Accept", "*/*");
        assertThat(preview.body())
                .contains(
                        "{\"asset\":\"sheeted\",\"key\":\"name\",\"before\":\"By hand\"}",
                        "loses what the sheet does not give");
        site.define("sheeted", Ropes.CHAIN + "name: By hand\ninstalled: 2020-01-01\n");
        assertThat(send("POST", "/fleet/import", sheet, "If-Match", tag(preview))
                        .statusCode())
                .isEqualTo(412);
        assertThat(site.get("/assets/sheeted").has("installed")).isTrue();
    }

    @Test
    void whatWasMadeByMistakeLeavesEveryList() {
        site.served()
                .put("/structures/Typo", "{kind: bridge, channels: {air: {measures: temperature, unit: degC}}}")
                .json();
        site.define("typo", Ropes.STAY + "  air: {measures: temperature, from: structure}\nstructure: Typo\n");
        assertThat(site.served()
                        .send("DELETE", "/api/v1/structures/Typo", Served.TOKEN, null)
                        .status())
                .isEqualTo(409);
        site.run("assets", "delete", "typo");
        site.served()
                .send("DELETE", "/api/v1/structures/Typo", Served.TOKEN, null)
                .json();
        for (String list : List.of("/assets", "/structures", "/fleet/export", "/inspect-next", "/alerts")) {
            assertThat(site.served().get(list).body()).as(list).doesNotContainIgnoringCase("typo");
        }
        assertThat(site.served().get("/assets/typo/twin").status()).isEqualTo(404);
        assertThat(site.served().put("/assets/typo", Ropes.CHAIN).status()).isEqualTo(201);
        assertThat(site.get("/assets").findValuesAsText("asset")).contains("typo");
    }

    @Test
    void noTokenSignsAsTheTwin() {
        assertThat(site.served()
                        .post("/tokens", Map.of("name", "RopeTwin", "role", "engineer"))
                        .body())
                .contains("signs the twin's own steps");
    }
}
