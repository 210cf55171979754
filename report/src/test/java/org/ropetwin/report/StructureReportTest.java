package org.ropetwin.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.core.view.Answers.Events.Uploaded;
import org.ropetwin.core.view.Answers.Events.UploadedChannel;
import org.ropetwin.core.view.SampleCounts;

class StructureReportTest {
    private static final long T0 = Times.parse("", "2026-03-01");
    private static final String STAY = """
            kind: stay-cable
            structure: North bridge
            simulated: true
            length: 140 m
            rope: {construction: locked-coil, diameter: 72 mm, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels:
              T: {measures: tension, unit: kN}
            """;
    private static final JsonNode PLAIN = yaml("id: plain\n" + STAY);
    private static final JsonNode USER =
            yaml("id: user\n" + STAY + "  air: {measures: temperature, from: structure}\n");

    private final Map<String, LocalTwin> twins = new HashMap<>();
    private final List<Entry> uploads = new ArrayList<>();

    private final AnswerSource source = new AnswerSource() {
        @Override
        public <A> A ask(String asset, Question<A> question) {
            A answer = twins.get(asset).ask(question);
            return asset.equals("plain") && answer instanceof Answers.Events ledger
                    ? question.answerType()
                            .cast(new Answers.Events(Stream.concat(ledger.events().stream(), uploads.stream())
                                    .toList()))
                    : answer;
        }

        @Override
        public boolean hasTwinOfStructure(String name) {
            return twins.containsKey(Structures.key(name));
        }
    };

    private static JsonNode yaml(String text) {
        return Documents.parse(text.getBytes(UTF_8), "test");
    }

    @BeforeEach
    void define() {
        JsonNode bridge = Structures.definition(
                "North bridge",
                yaml(
                        "{kind: bridge, channels: {air: {measures: temperature, unit: degC}, gust: {measures: wind-speed, unit: m/s}}}"));
        Stream.of(PLAIN, USER, bridge)
                .map(AssetFile::parseRopeOrStructure)
                .forEach(asset -> twins.put(asset.id(), new LocalTwin(asset)));
        LocalTwin structure = twins.get(Structures.key("North bridge"));
        structure.add("air", Samples.regular(T0, 1, new double[] {10, 12, 11}));
        structure.add("gust", Samples.regular(T0, 1, new double[] {3, 17, 5}));
        structure.state(yaml("{type: calibration, id: warm, channel: air, offset: -2 K}"), T0 + Times.HOUR);
        structure.state(yaml("{type: withdrawal, id: iced, channel: gust, to: 2026-02-01}"), T0 + Times.HOUR);
    }

    @AfterEach
    void close() {
        twins.values().forEach(LocalTwin::close);
    }

    private Report report(String structure, JsonNode... ropes) {
        return new Report(source, List.of(ropes), new Report.Scope(structure, null, null, null));
    }

    private static String text(Report report) {
        return report.html()
                .replaceAll("(?s)<style>.*?</style>|<svg.*?</svg>|<[^>]+>", " ")
                .replaceAll("[\\s\\u202F]+", " ");
    }

    private static Map<String, String> exports(Report report) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        report.writeExports(archive);
        Map<String, String> files = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive.toByteArray()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        return files;
    }

    /** Of 100 new samples, 3 repeated, 2 conflicting and 1 unusable. */
    private void upload(String id, String zone, boolean complete, String retractedBy) {
        SampleCounts counts = new SampleCounts(100, 3, 2, 1);
        String time = Times.text(T0);
        Upload said = new Upload(
                id,
                List.of(new Upload.File(id + ".csv", "ab".repeat(32), 7)),
                Map.of("zone", zone),
                List.of(),
                List.of(),
                106,
                null,
                List.of());
        uploads.add(new Entry(
                id,
                "upload",
                time,
                "kari",
                said.body(),
                retractedBy,
                null,
                new Uploaded(complete, counts, List.of(new UploadedChannel("T", time, time, counts)))));
    }

    @Test
    void aStructuresReportHasItsChannelsAndCorrections() throws IOException {
        Report report = report("North bridge", PLAIN, USER);
        assertThat(text(report))
                .contains(
                        "The structure North bridge",
                        "8 °C 10 °C",
                        "3 m/s 17 m/s",
                        "air is used by user.",
                        "Calibration. Channel air, offset -2 K.",
                        "Withdrawal. Channel gust");
        assertThat(exports(report).get("structure/samples-1-air.csv"))
                .contains("2026-03-01T00:00:01Z,12.0,degC,10.0,degC,counted");
        assertThat(exports(report).get("structure/events.csv")).contains("iced,withdrawal");
    }

    @Test
    void aRopesReportHasOnlyWhatItUses() {
        assertThat(text(report(null, USER)))
                .contains("8 °C 10 °C", "Calibration. Channel air, offset -2 K.")
                .doesNotContain("gust", "iced");
        assertThat(text(report(null, PLAIN))).doesNotContain("The structure");
    }

    @Test
    void manyUploadsAreSummedButNeverWithRetractedOrBrokenOnes() throws IOException {
        IntStream.range(0, 400).forEach(day -> upload("day-" + day, "Europe/Oslo", true, null));
        upload("wrong", "UTC", true, "oops");
        upload("cut", "Europe/Oslo", false, null);
        Report report = report(null, PLAIN);
        assertThat(text(report))
                .contains(
                        "400 uploads",
                        "From day-0.csv to day-399.csv, read with zone=Europe/Oslo. The exports list each. 40 000 1 200 800 400")
                .contains("RETRACTED by oops. wrong.csv (SHA-256 abab", "NOT COMPLETE. cut.csv")
                .doesNotContain("day-200");
        assertThat(exports(report).get("assets/plain/uploads.csv"))
                .hasLineCount(403)
                .contains("kari,oops,true,zone=UTC,T,");
        assertThat(exports(report).get("assets/plain/upload-files.csv"))
                .contains("day-200,day-200.csv," + "ab".repeat(32) + ",7");
    }
}
