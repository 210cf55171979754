package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.core.view.Status;

class UploadsTest {
    private final Rig rig = new Rig(Rig.STAY);

    UploadsTest() {
        rig.now += Times.DAY;
    }

    private static Samples at(double seconds, double... values) {
        return Samples.regular(Rig.START + Times.ofSeconds(seconds), 1, values);
    }

    private Answers.Events.Uploaded uploaded(String id) {
        return rig.ask(Answers.Events.class, new Question.Events(Question.When.NOW)).events().stream()
                .filter(entry -> entry.id().equals(id))
                .findFirst()
                .orElseThrow()
                .upload();
    }

    private List<Double> raw() {
        return rig.ask(Answers.SamplePage.class, Question.of(Question.Kind.SAMPLES))
                .raw();
    }

    @Test
    void eachSampleIsCountedUnderOneHeadingAndAPreviewSaysTheSame() {
        rig.send("T", 0, 1, 400, 410, Double.NaN, 430);
        Samples file = at(0, 400, 411, 420, Double.NaN, 440, 9.9e37);
        Question.Counts preview =
                Json.read(Json.bytes(new Question.Counts("T", file)), Question.class) instanceof Question.Counts read
                        ? read
                        : null;
        assertThat(rig.ask(SampleCounts.class, preview)).isEqualTo(new SampleCounts(2, 1, 1, 2));
        assertThat(raw()).hasSize(4);

        rig.upload("a", "T", file);
        assertThat(uploaded("a"))
                .isEqualTo(new Answers.Events.Uploaded(
                        true,
                        new SampleCounts(2, 1, 1, 2),
                        List.of(new Answers.Events.UploadedChannel(
                                "T", Rig.at(0), Rig.at(5), new SampleCounts(2, 1, 1, 2)))));
    }

    @Test
    void whatBearsOnAFileIsFoundAmongManyUploadsWithoutThemAll() {
        for (int i = 0; i < 100; i++) {
            Upload.File file = new Upload.File(i < 50 ? "logs/table.dat" : i + ".csv", "sha-" + i, 1);
            List<Upload.Content> contents = List.of(new Upload.Content("T", 0, "values-" + i, Rig.at(0), Rig.at(1)));
            rig.apply(Event.Statement.of(
                    "ann",
                    new Upload(
                                    "u-" + i,
                                    List.of(file),
                                    Map.of("zone", i == 3 ? "CET" : "UTC"),
                                    List.of(),
                                    contents,
                                    0,
                                    null,
                                    List.of())
                            .body()));
        }
        rig.say("{type: retraction, of: u-70}").say("{type: retraction, of: u-61}");
        Question<?> asked = Json.read(
                Json.bytes(
                        new Question.Uploads("u-70", List.of("sha-60", "sha-61", "values-62"), List.of("table.dat"))),
                Question.class);
        assertThat(rig.ask(Answers.Events.class, asked).events())
                .extracting(entry -> Integer.parseInt(entry.id().substring(2)))
                .containsExactly(3, 45, 46, 47, 48, 49, 60, 62, 70, 95, 96, 97, 98, 99);
    }

    @Test
    void oneThatBrokeOffSaysSoUntilItIsRetracted() {
        rig.announce("a", 5).apply(new Event.Readings("T", at(0, 400, 410), "a"));
        assertThat(uploaded("a").complete()).isFalse();
        assertThat(rig.twin().notes()).anyMatch(note -> note.startsWith("The upload 'a' lacks 3 samples"));
        assertThat(rig.say("{type: retraction, id: r, of: a}").twin().notes())
                .noneMatch(note -> note.contains("upload"));

        rig.apply(new Event.Readings("T", at(2, 420, 430, 440), "a"));
        assertThat(raw()).isEmpty();
        rig.say("{type: retraction, of: r}");
        assertThat(raw()).containsExactly(400.0, 410.0, 420.0, 430.0, 440.0);
    }

    @Test
    void theRightDataIsNewEvenWhileTheWrongIsStillBeingTakenOut() {
        double[] values = Rig.cycles(600_000, 400, 420);
        rig.now += 20 * Times.DAY;
        rig.upload("wrong", "T", at(0, values));
        rig.attempt("{type: retraction, of: wrong}");
        assertThat(rig.twin().recounting()).isTrue();
        assertThat(rig.twin().status()).isNotEqualTo(Status.OK);
        rig.upload("right", "T", at(values.length - 3, 500, 510, 520));
        assertThat(uploaded("right").counts()).isEqualTo(new SampleCounts(3, 0, 0, 0));
        assertThat(raw()).containsExactly(500.0, 510.0, 520.0);
    }

    @Test
    void aPreviewOfARetractionChangesNothing() {
        rig.upload("a", "T", at(0, Rig.cycles(10, 400, 500)));
        Answers.Comparison preview = rig.whatIf("{events: [{type: retraction, of: a}]}");
        assertThat(List.of(
                        preview.before().samples(),
                        preview.after().samples(),
                        rig.twin().samples()))
                .containsExactly(21L, 0L, 21L);
    }

    @Test
    void aWithdrawalCanPickOutWhatCameAtOneTime() {
        rig.send("T", 0, 1, 400, 410);
        long mistake = rig.pass(60).now;
        rig.send("T", 2, 1, 900, 910).pass(60);
        rig.say("{type: withdrawal, channel: T, received-from: %s, received-to: %s}"
                .formatted(Times.text(mistake), Times.text(mistake + Times.SECOND)));
        rig.send("T", 2, 1, 420, 430);
        assertThat(raw()).containsExactly(400.0, 410.0, 420.0, 430.0);
        assertThat(rig.only("overload").active()).isFalse();
        assertThat(rig.act("acknowledge", rig.only("overload")).open()).doesNotContain("overload");
    }

    @Test
    void aWithdrawalNeedsABoundAndAKnownChannel() {
        assertThat(rig.attempt("{type: withdrawal}").problem()).startsWith("from: is missing");
        assertThat(rig.attempt("{type: withdrawal, channel: X, to: 2026-01-02}").problem())
                .contains("has no channel 'X'");
        assertThat(rig.attempt("{type: withdrawal, received-from: 2027-01-01}").problem())
                .startsWith("received-from: is in the future");
    }

    @Test
    void aClockFaultGoesWithTheUploadThatShowedIt() {
        rig.upload("ahead", "T", at(86_400 + 7200, 400, 410));
        assertThat(rig.twin().unknowns()).anyMatch(why -> why.contains("ahead"));
        rig.say("{type: retraction, of: ahead}");
        assertThat(rig.twin().unknowns()).noneMatch(why -> why.contains("ahead"));
    }

    @Test
    void aChannelKeepsItsUnitWhileARetractionCouldBeUndone() {
        rig.upload("a", "T", at(0, 400, 410)).say("{type: retraction, of: a}");
        assertThat(rig.define(Rig.STAY.replace("unit: kN", "unit: N")).problem())
                .contains("holds readings in kN");
    }
}
