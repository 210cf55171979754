package org.ropetwin.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test has a structure of its own, with the ropes a, b and c. All data is simulated. */
class FileRoutesTest {
    private static final String OSLO = "zone=Europe/Oslo";
    private static final String[] STRICT = {"Prefer", "handling=strict"};
    private static final FedFleet fleet = new FedFleet();
    private static final AtomicInteger count = new AtomicInteger();
    private static TestServer server;
    private static Path scratch;

    private final int number = count.incrementAndGet();
    private final String structure = "/structures/bridge" + number;
    private final String a = "A" + number;
    private final String b = "B" + number;
    private final String c = "C" + number;
    private final String rope = "/assets/" + a;

    @BeforeAll
    static void start(@TempDir Path folder) {
        scratch = folder;
        server = new TestServer(
                new Dashboard.Settings("127.0.0.1", 0, null, Dashboard.Serves.ALL, Dashboard.Limits.DEFAULT, folder),
                fleet);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void defineRopes() {
        fleet.failAfter(Integer.MAX_VALUE, false);
        fleet.recorded.clear();
        String stay = TestServer.STAY.replace("unit: kN}", "unit: kN}, breaks: {measures: broken-wires}");
        List.of(a, b, c).forEach(id -> ok(call("PUT", "/assets/" + id, stay + "structure: bridge" + number)));
    }

    private static TestServer.Answer call(String method, String path, String body, String... headers) {
        return server.admin(method, "/api/v1" + path, body, headers);
    }

    private static JsonNode ok(TestServer.Answer answer) {
        assertThat(answer.status()).as(answer.text()).isBetween(200, 201);
        return answer.json();
    }

    private static TestServer.Answer send(String to, String query, String file, String... headers) {
        return call("POST", to + "/files?name=log.csv&" + query, file, headers);
    }

    private static JsonNode upload(String to, String query, String file) {
        return ok(send(to, query, file));
    }

    private static TestServer.Answer sendZip(String to, String query, String... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < files.length; i++) {
                zip.putNextEntry(new ZipEntry(i == 0 ? "log.csv" : i + ".csv"));
                zip.write(files[i].getBytes(UTF_8));
            }
        }
        return server.send(server.request("POST", "/api/v1" + to + "/files?name=all.zip&" + query, bytes.toByteArray())
                .header("Authorization", "Bearer " + TestServer.ADMIN));
    }

    /** A row a minute, in local time. */
    private static String rows(String titles, int from, int to, IntFunction<Object> cells) {
        return IntStream.range(from, to)
                .mapToObj(i -> LocalDateTime.of(2026, 1, 10, 0, 0).plusMinutes(i) + ":00," + cells.apply(i))
                .collect(Collectors.joining("\n", "time," + titles + "\n", "\n"));
    }

    private static int load(int i) {
        return 2000 + i * i % 997;
    }

    private static String day(int from, int to) {
        return rows("T1 [kN]", from, to, FileRoutesTest::load);
    }

    private static int samples(String id) {
        return ok(call("GET", "/assets/" + id + "/twin", "")).path("samples").asInt();
    }

    private static List<JsonNode> uploads(String path) {
        return ok(call("GET", path + "/events", ""))
                .path("events")
                .valueStream()
                .filter(entry -> entry.path("type").asText().equals("upload"))
                .toList();
    }

    private static void assertCounts(JsonNode answer, String verdict, int... counts) {
        assertThat(Stream.of("new", "repeated", "conflicting", "unusable")
                        .mapToInt(key -> answer.path("counts").path(key).asInt(-1))
                        .toArray())
                .as(answer.toString())
                .containsExactly(counts);
        assertThat(answer.path("verdict").asText()).isEqualTo(verdict);
    }

    private static String id(JsonNode answer) {
        return answer.path("id").asText();
    }

    private static void undo(String path, JsonNode upload) {
        ok(call("POST", path + "/events", "{type: retraction, of: " + id(upload) + "}"));
    }

    @Test
    void aFileIsCheckedToItsLastLineBeforeAnyOfItIsStored() {
        String rows = IntStream.range(0, 30_000)
                .mapToObj(i -> i + "," + (1000 + i % 7))
                .collect(Collectors.joining("\n", "time,T1\n", "\n"));
        String start = "start=2020-01-01T01:00:00+01:00";
        assertThat(send(rope, start, rows + "30000,12x\n30001,5\n").problem(400))
                .contains("log.csv", "30002");
        assertThat(send(rope, "", rows).problem(400)).contains("start");
        assertThat(send(rope, "start=2999-01-01T00:00:00Z", rows).problem(400)).contains("future", "log.csv");
        assertThat(upload(rope, "mode=inspect", rows).path("problem").asText()).contains("start");
        assertThat(fleet.recorded).isEmpty();
        assertThat(uploads(rope)).isEmpty();

        assertThat(upload(rope, start, rows).path("samples").asInt()).isEqualTo(30_000);
        assertThat(samples(a)).isEqualTo(30_000);
        assertThat(fleet.recorded.get(0).samples().times()[0]).isEqualTo(1_577_836_800_000_000L);
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void aPreviewGivesTheCountsThatStoringThenGives() {
        upload(rope, "", day(0, 10));
        String next = rows("T1 [kN]", 4, 30, i -> i == 5 || i == 6 ? 1500 : i == 20 ? "NaN" : load(i));
        JsonNode preview = upload(rope, "preview", next);
        assertCounts(preview, "doubtful", 19, 4, 2, 1);
        assertThat(preview.has("id")).isFalse();
        assertThat(samples(a)).isEqualTo(10);
        assertCounts(upload(rope, "", next), "doubtful", 19, 4, 2, 1);
        assertThat(samples(a)).isEqualTo(29);
    }

    @Test
    void aFileThatConflictsThroughoutOrHoldsNoValueIsNeverGood() {
        upload(rope, "", day(0, 10));
        String other = rows("T1 [kN]", 0, 10, i -> 500 + i);
        String empty = rows("T1 [kN]", 20, 30, i -> "NaN");
        assertThat(send(rope, "", other, STRICT).problem(422)).contains("10 conflicting");
        assertThat(send(rope, "", empty, STRICT).problem(422)).contains("10 unusable");
        assertThat(uploads(rope)).hasSize(1);
        assertCounts(upload(rope, "", other), "nothing-usable", 0, 0, 10, 0);
        assertCounts(upload(rope, "", other), "nothing-usable", 0, 0, 10, 0);
        assertCounts(upload(rope, "", empty), "nothing-usable", 0, 0, 0, 10);
    }

    @Test
    void filesThatContradictEachOtherAreDoubted() throws IOException {
        JsonNode answer = ok(sendZip(rope, "", day(0, 10), rows("T1 [kN]", 5, 15, i -> 500 + i)));
        assertCounts(answer, "doubtful", 15, 0, 0, 0);
        assertThat(answer.path("warnings").toString()).contains("5 sample(s)", "different value");
    }

    @Test
    void aMisnamedLoadIsNamedAndIsNoSuccess() {
        String file = rows("load,breaks", 0, 10, i -> load(i) + ",0");
        assertThat(send(rope, "", file, STRICT).problem(422)).contains("the column load", "the channel T1");
        JsonNode preview = upload(rope, "preview=true", file);
        assertThat(preview.path("verdict").asText()).isEqualTo("no-load");
        assertThat(preview.at("/columns/0/proposed").asText()).isEqualTo("T1");
        assertThat(upload(rope, "", file).path("warnings").toString()).contains("the column load", "the channel T1");
        // Another column of the same file, to another channel.
        assertCounts(upload(rope, "channel=T1=load", file), "good", 10, 0, 0, 0);
    }

    @Test
    void theSameValuesInAnotherUnitAreRepeats() throws IOException {
        upload(rope, "", rows("T1 [kN]", 0, 50, i -> load(i) + ".5678"));
        JsonNode inNewtons = upload(rope, "", rows("T1 [N]", 0, 50, i -> load(i) + "567.8"));
        assertCounts(inNewtons, "nothing-new", 0, 50, 0, 0);
        assertThat(inNewtons.at("/feeds/0/convertedFrom").asText()).isEqualTo("N");
        assertCounts(
                ok(sendZip(
                        rope,
                        "",
                        rows("T1 [N]", 0, 20, i -> load(i) + "567.8"),
                        rows("T1 [kN]", 20, 50, i -> load(i) + ".5678"))),
                "nothing-new",
                0,
                50,
                0,
                0);
        assertThat(upload(rope, "preview", rows("T1", 0, 5, i -> 1))
                        .path("warnings")
                        .toString())
                .contains("no unit", "kN");
        assertThat(upload(rope, "preview", rows("T1 [kilos]", 0, 5, i -> 1))
                        .path("warnings")
                        .toString())
                .contains("kilos");
    }

    @Test
    void theSameFileCountsOnceUntilItIsUndoneOrWithdrawn() throws IOException {
        JsonNode first = upload(rope, OSLO, day(0, 100));
        JsonNode zipped = ok(sendZip(rope, "zone=%2B01:00", day(0, 100)));
        assertCounts(zipped, "nothing-new", 0, 100, 0, 0);
        assertThat(id(zipped)).isEqualTo(id(first));
        assertThat(uploads(rope)).hasSize(1);

        undo(rope, first);
        assertThat(samples(a)).isZero();
        assertThat(id(upload(rope, OSLO, day(0, 100)))).isNotEqualTo(id(first));
        ok(call("POST", rope + "/events", "{type: withdrawal, from: 2026-01-10, to: 2026-01-11}"));
        assertCounts(upload(rope, OSLO, day(0, 100)), "good", 40, 60, 0, 0);
    }

    @Test
    void bringingBackAnUploadThatWasReplacedWarnsThatBothCount() {
        JsonNode wrong = upload(rope, "", day(0, 30));
        ok(call("POST", rope + "/events", "{type: retraction, id: r, of: " + id(wrong) + "}"));
        JsonNode right = upload(rope, OSLO, day(0, 30));

        String back = "{type: retraction, of: r}";
        for (String query : List.of("?preview=true", "")) {
            assertThat(ok(call("POST", rope + "/events" + query, back))
                            .path("warnings")
                            .toString())
                    .contains(id(wrong), id(right), "Both count");
        }
        assertThat(samples(a)).isEqualTo(60);
    }

    @Test
    void aFileMayBeReadInAnotherWayOnceAllOfItIsWithdrawn() {
        String file = rows(a + " [kN]", 0, 30, FileRoutesTest::load);
        upload(structure, "", file);
        String withdrawal = "{type: withdrawal, id: %s, assets: all, from: '%s', to: 2026-01-11}";
        ok(call("POST", structure + "/events", withdrawal.formatted("part", "2026-01-10T00:10:00Z")));
        assertThat(send(structure, OSLO, file).problem(409)).contains("another way");

        ok(call("POST", structure + "/events", withdrawal.formatted("whole", "2026-01-10T00:00:00Z")));
        assertCounts(upload(structure, OSLO, file), "good", 30, 0, 0, 0);
        assertThat(samples(a)).isEqualTo(30);
        assertThat(ok(call("POST", structure + "/events", "{type: retraction, of: whole}"))
                        .path("warnings")
                        .toString())
                .contains("Both count");
    }

    @Test
    void samplesThatAnExclusionKeepsOutAreNeverGood() {
        ok(call("POST", rope + "/events", "{type: exclusion, id: faulty, channel: T1, to: '2026-01-10T00:10:00Z'}"));

        JsonNode kept = upload(rope, "", day(0, 10));
        assertCounts(kept, "doubtful", 10, 0, 0, 0);
        assertThat(kept.path("warnings").toString()).contains("T1: an exclusion (faulty)");
        assertCounts(upload(rope, "", day(10, 20)), "good", 10, 0, 0, 0);
        ok(call("POST", rope + "/events", "{type: retraction, of: faulty}"));
        assertCounts(upload(rope, "preview", day(0, 10)), "nothing-new", 0, 10, 0, 0);
    }

    @Test
    void aLoadInAnUnknownUnitIsNeverGood() {
        assertCounts(upload(rope, "", rows("T1 [MT]", 0, 10, i -> 200 + i)), "doubtful", 10, 0, 0, 0);
    }

    @Test
    void whatWindowsHidesInAFolderIsPassedOver() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("logs/day.csv"));
            zip.write(day(0, 10).getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("logs/Thumbs.db"));
            zip.write(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 0, 0});
        }
        JsonNode answer =
                ok(server.send(server.request("POST", "/api/v1" + rope + "/files?name=logs.zip", bytes.toByteArray())
                        .header("Authorization", "Bearer " + TestServer.ADMIN)));

        assertCounts(answer, "good", 10, 0, 0, 0);
        assertThat(answer.toString()).doesNotContain("Thumbs");
    }

    @Test
    void aDoubleClickCountsOnce() {
        List<CompletableFuture<JsonNode>> clicks = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> upload(rope, "", day(0, 5000)), work -> new Thread(work).start()))
                .limit(3)
                .toList();
        assertThat(clicks.stream().map(click -> id(click.join())).distinct()).hasSize(1);
        assertThat(uploads(rope)).hasSize(1);
    }

    @Test
    void theSameContentInAnotherZoneIsRefusedHoweverItWasSaved() throws IOException {
        String first = id(upload(rope, OSLO, day(0, 30)));
        String saved =
                rows("T1 [N]", 0, 30, i -> load(i) + "000.0").replace(",", "\t").replace("\n", "\r\n");
        for (TestServer.Answer answer : List.of(
                send(rope, "", day(0, 30)),
                send(rope, "", saved),
                send(rope, "", day(0, 50)),
                sendZip(rope, "", day(100, 130), saved),
                send(structure, "channel=" + a + "=T1", day(0, 30)))) {
            assertThat(answer.problem(409)).contains(first, "zone Europe/Oslo then", "no zone now", "--replace");
        }
        assertThat(upload(rope, "preview", saved).at("/earlier/0/id").asText()).isEqualTo(first);
        assertThat(samples(a)).isEqualTo(30);

        assertCounts(upload(rope, "replace", saved), "good", 30, 0, 0, 0);
        assertThat(samples(a)).isEqualTo(30);
        assertThat(uploads(rope).get(0).has("retractedBy")).isTrue();
        upload(rope, OSLO + "&anyway", day(0, 30));
        assertThat(samples(a)).isEqualTo(60);
    }

    @Test
    void theNextFileWithoutItsZoneIsDoubted() {
        upload(rope, OSLO, day(0, 30));
        JsonNode next = upload(rope, "preview", day(1440, 1470));
        assertThat(next.path("verdict").asText()).isEqualTo("doubtful");
        assertThat(next.path("warnings").toString()).contains("Europe/Oslo");
        assertThat(ok(call("GET", rope + "/map", "")).at("/map/reading/zone").asText())
                .isEqualTo("Europe/Oslo");
    }

    @Test
    void replacingNeverUndoesFilesThatAreNotAtHand() throws IOException {
        String both = id(ok(sendZip(rope, "", day(0, 30), day(1440, 1470))));
        assertThat(send(rope, OSLO + "&replace", day(0, 30)).problem(409)).contains("all the files of " + both);
        assertThat(samples(a)).isEqualTo(60);
        assertCounts(ok(sendZip(rope, OSLO + "&replace", day(0, 30), day(1440, 1470))), "good", 60, 0, 0, 0);
        assertThat(samples(a)).isEqualTo(60);
    }

    @Test
    void equalValuesOnAnotherDayAreStoredWithAWarning() {
        upload(rope, "", day(0, 100));
        JsonNode next = upload(rope, "", rows("T1 [kN]", 1440, 1540, i -> load(i - 1440)));
        assertCounts(next, "good", 100, 0, 0, 0);
        assertThat(next.path("warnings").toString()).contains("very values");
    }

    @Test
    void anUndatedFileMayBeStoredAgainOnlyWhereItDoesNotOverlap() {
        String file = "time,T1\n0,10\n1,50\n2,20\n3,60\n4,10\n";
        String first = id(upload(rope, "start=2026-01-01T00:00:00Z", file));
        assertThat(send(rope, "start=2026-01-01T00:00:02Z", file).problem(409)).contains(first);
        assertThat(upload(rope, "start=2026-01-02T00:00:00Z", file)
                        .path("warnings")
                        .toString())
                .contains(first, "another start");
        assertThat(samples(a)).isEqualTo(10);
    }

    @Test
    void anUploadThatFailsIsUndoneAndOneThatBrokeOffIsSentAnew() {
        String wide = rows(a + "," + b, 0, 100, i -> load(i) + "," + load(i + 1));
        fleet.failAfter(1, false);
        assertThat(send(structure, "", wide).problem(503)).contains("disk");
        assertThat(samples(a)).isZero();

        fleet.failAfter(1, true);
        send(structure, "", wide).problem(503);
        assertThat(samples(a)).isEqualTo(100);
        fleet.failAfter(Integer.MAX_VALUE, false);
        JsonNode again = upload(structure, "", wide);
        assertCounts(again, "good", 200, 0, 0, 0);
        assertThat(again.path("warnings").toString()).contains("broken off");
        assertThat(uploads(rope).stream().filter(entry -> !entry.has("retractedBy")))
                .hasSize(1);
    }

    @Test
    void filesWithDifferingColumnsFeedAStructureAndItsRopesOrNoneOfThem() throws IOException {
        ok(call("PUT", structure, "{kind: bridge, channels: {air: {measures: temperature, unit: degC}}}"));
        String wide = rows(a + " [kN]," + b + " [kN],air [degF]", 0, 20, i -> load(i) + "," + load(i + 1) + ",50");
        String narrow = rows(c + " [kN]", 0, 5, FileRoutesTest::load).replace(',', ';');
        assertThat(sendZip(structure, "", wide, narrow + "2026-01-10T01:00:00;x\n2026-01-10T01:01:00;5\n")
                        .problem(400))
                .contains("all.zip/1.csv, line 7");
        assertThat(fleet.recorded).isEmpty();

        JsonNode stored = ok(sendZip(structure, "", wide, narrow));
        assertCounts(stored, "good", 65, 0, 0, 0);
        assertThat(Stream.of(a, b, c).map(FileRoutesTest::samples)).containsExactly(20, 20, 5);
        assertThat(fleet.recorded.stream().filter(block -> block.channel().equals("air")))
                .singleElement()
                .satisfies(air -> assertThat(air.samples().values()).containsOnly(10));
        assertThat(uploads("/assets/" + c).get(0).at("/body/files")).hasSize(1);
        undo(structure, stored);
        assertThat(Stream.of(a, b, c).map(FileRoutesTest::samples)).containsOnly(0);
    }

    @Test
    void aProposalIsUsedOnlyOnceItIsInTheMapWhichLaterUploadsUse() {
        String titles = "BRIDGE." + a + ".T," + b + "_Force [kN],Battery [V]";
        String file = rows(titles, 0, 20, i -> load(i) + "," + load(i + 1) + ",12");
        assertThat(upload(structure, "preview", file).path("columns").findValuesAsText("proposed"))
                .containsExactly(a + "/T1", b + "/T1");
        assertThat(send(structure, "", file).problem(400)).contains("--propose");
        assertThat(call("PUT", structure + "/map", "columns: {x: " + a + "/T2}").problem(400))
                .contains("columns.x", a + "/T1");

        String map =
                "{reading: {zone: Europe/Oslo}, columns: {BRIDGE.%s.T: {to: %s, unit: kN}, %s_Force: %s/T1, Battery: ignore}}"
                        .formatted(a, a, b, b);
        assertCounts(upload(structure, "save&map-bytes=" + map.length(), map + file), "good", 40, 0, 0, 0);
        JsonNode later = upload(structure, "", rows(titles, 20, 30, i -> load(i) + "," + load(i + 1) + ",12"));
        assertThat(later.at("/feeds/0/from").asText()).isEqualTo("2026-01-09T23:20:00Z");
        assertThat(later.path("warnings").valueStream().map(JsonNode::asText))
                .containsExactly("No column feeds the channel " + c + "/T1");

        // The same column to another rope would count it twice.
        ok(call("PUT", structure + "/map", map.replace(b + "/T1", c + "/T1")));
        assertThat(send(structure, "", file).problem(409)).contains("went to " + b + "/T1 then");
        upload(structure, "replace", file);
        assertThat(Stream.of(a, b, c).map(FileRoutesTest::samples)).containsExactly(30, 10, 20);
    }

    @Test
    void ofAFileThatHasGrownOnlyTheNewRowsAreSent() {
        upload(rope, "appended", day(0, 20));
        upload(rope, "appended", day(0, 50));
        JsonNode last = upload(rope, "appended", day(0, 60));
        assertCounts(last, "good", 10, 50, 0, 0);
        assertThat(id(upload(rope, "appended", day(0, 60)))).isEqualTo(id(last));
        assertThat(fleet.recorded.stream().map(block -> block.samples().size())).containsExactly(20, 30, 10);
        assertThat(uploads(rope)).hasSize(3);

        // An old row that has changed must not pass unseen.
        assertCounts(
                upload(rope, "appended&preview", rows("T1 [kN]", 0, 70, i -> i == 3 ? 5 : load(i))),
                "doubtful",
                10,
                59,
                1,
                0);
        upload(rope, OSLO + "&replace", day(0, 60));
        assertThat(samples(a)).isEqualTo(60);
    }

    @Test
    void thousandsOfFilesFitOneEntry() throws IOException {
        String[] files =
                IntStream.range(0, 2000).mapToObj(i -> day(2 * i, 2 * i + 2)).toArray(String[]::new);
        assertCounts(ok(sendZip(rope, "", files)), "good", 4000, 0, 0, 0);
        assertThat(send(rope, OSLO, files[1]).problem(409)).contains("Europe/Oslo");
    }

    @Test
    void aWatchedFoldersProblemWaitsUntilItIsDismissed() {
        ok(call("PUT", "/file-problems/x", "{structure: s, file: a.csv, problem: Line 3}"));
        assertThat(ok(call("GET", "/file-problems", "")).at("/problems/0/file").asText())
                .isEqualTo("a.csv");
        assertThat(call("DELETE", "/file-problems/x", "").status()).isEqualTo(204);
        assertThat(ok(call("GET", "/file-problems", "")).path("problems")).isEmpty();
    }
}
