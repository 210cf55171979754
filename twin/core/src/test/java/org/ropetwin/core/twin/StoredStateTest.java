package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.line.StructureWatch;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.testing.Outside;

/**
 * A twin's store, as each format's release left it after the simulated hours of {@link #live}, opens whole. A fixture is made
 * only if it is absent: never make one again to get this test to pass.
 */
class StoredStateTest {
    private static final long LEFT_AT = Rig.START + 9_004 * Times.SECOND;

    private static Rig open(int format) throws IOException {
        Path fixture = Outside.root().resolve("twin/core/src/test/fixtures/twin-format-" + format + ".gz");
        if (!Files.exists(fixture)) {
            save(live().store, fixture);
            throw new AssertionError("The fixture was absent, and has been made from this release");
        }
        Rig rig = new Rig(Rig.STAY).watched();
        rig.store.all("").forEach(item -> rig.store.delete(item.key()));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(fixture))) {
            for (ByteReader items = new ByteReader(in.readAllBytes()); items.hasMore(); ) {
                rig.store.put(items.text(), items.bytes());
            }
        }
        rig.now = LEFT_AT + 30 * Times.DAY;
        rig.restart();
        return rig;
    }

    private static List<Alert> all(Rig rig, String... asked) {
        String[] parameters =
                Stream.concat(Stream.of("closed", "true"), Stream.of(asked)).toArray(String[]::new);
        return Delivery.fromTheData(rig.ask(Answers.Alerts.class, Question.of(Question.Kind.ALERTS, parameters))
                .alerts());
    }

    @Test
    void whatFormat2MissedIsRaisedOnceAsLateAndWhatItHadDealtWithIsNot() throws IOException {
        Rig rig = open(2);
        assertThat(rig.twin().recounting()).isTrue();
        rig.settle().restart();
        rig.pass(60);
        assertThat(Delivery.fromTheData(rig.alerts).stream().filter(alert -> alert.revision() == 1))
                .extracting(Alert::rule, alert -> alert.occurred().substring(11, 16), Alert::late, Alert::announce)
                .containsExactlyInAnyOrder(
                        tuple("overload", "00:26", true, false), tuple("force-deviation", "00:56", true, false));
        assertThat(Delivery.fromTheData(rig.alerts)).noneMatch(Alert::announce);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void itEndsWithTheFiguresAndAlertsOfThisRelease(int format) throws IOException {
        Rig rig = open(format).settle();
        Rig fresh = live().pass(30 * 86_400);
        assertThat(rig.twin().fatigue().damage())
                .isCloseTo(fresh.twin().fatigue().damage(), withinPercentage(1e-7));
        assertThat(List.of(
                        rig.twin().status(), rig.twin().strength(), rig.twin().samples()))
                .isEqualTo(List.of(
                        Status.DISCARD, fresh.twin().strength(), fresh.twin().samples()));
        assertThat(all(rig))
                .extracting(Alert::rule, Alert::severity, Alert::state)
                .containsExactlyInAnyOrderElementsOf(all(fresh).stream()
                        .map(alert -> tuple(alert.rule(), alert.severity(), alert.state()))
                        .toList());
        assertThat(all(rig).stream().filter(alert -> alert.rule().equals("residual-strength")))
                .extracting(Alert::occurred)
                .containsExactly(Rig.at(8402));
        assertThat(rig.say("{type: damage, position: 50 m, broken: 1}").announcements("residual-strength"))
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "3, true"})
    void itsPastIsStillThere(int format, boolean upgraded) throws IOException {
        Rig rig = upgraded ? open(format).settle() : open(format);
        assertThat(all(rig, "asOf", Rig.at(102.5)))
                .extracting(Alert::rule, Alert::state)
                .containsExactly(tuple("overload", Alert.State.UNACKNOWLEDGED));
        assertThat(all(rig, "asOf", Rig.at(104)))
                .extracting(Alert::rule, Alert::state)
                .containsExactly(tuple("overload", Alert.State.CLOSED));
        TwinView then = rig.twin("asOf", Rig.at(8500));
        assertThat(then.strength().broken()).isEqualTo(3);
        assertThat(then.alerts())
                .filteredOn(alert -> alert.rule().equals("residual-strength"))
                .extracting(Alert::severity)
                .containsExactly(Severity.WARNING);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aPeriodThatAnEarlierReleaseStoredCanBeWithdrawnFilledAgainAndRestored(int format) throws IOException {
        Rig rig = open(format).settle();
        TwinView before = rig.twin();
        rig.pass(1).say("{type: withdrawal, id: w, from: " + Rig.at(3000) + ", to: " + Rig.at(4200) + "}");
        assertThat(rig.twin().samples()).isEqualTo(before.samples() - 1200);

        rig.pass(1).upload("right", "T", Samples.regular(Rig.START + 3000 * Times.SECOND, 1, Rig.steady(1200, 500)));
        TwinView.ChannelView mended =
                rig.twin("from", Rig.at(3000), "to", Rig.at(4200)).channels().get(0);
        assertThat(List.of(mended.samples(), mended.min(), mended.conflicts())).isEqualTo(List.of(1200L, 500e3, 0L));

        rig.pass(1).say("{type: retraction, of: right}").say("{type: retraction, of: w}");
        assertThat(rig.twin().fatigue().damage()).isCloseTo(before.fatigue().damage(), withinPercentage(1e-7));
        assertThat(rig.twin().samples()).isEqualTo(before.samples());
    }

    private static double[] join(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }

    private static void answer(Rig rig, String rule, String action) {
        Alert alert = rig.raised(rule).get(rig.raised(rule).size() - 1);
        rig.pass(1)
                .say("{type: " + action + ", alert: " + alert.id()
                        + (action.equals("close") ? ", decision: seen}" : "}"));
    }

    private static void watch(Rig rig, Store structure) {
        List.copyOf(rig.loads)
                .forEach(load -> StructureWatch.apply(structure, load).forEach(told -> rig.apply(told.drop())));
        rig.loads.clear();
        rig.settle();
    }

    /** Three hours in which format 2 missed a peak at 1,603 s and a low force from 3,000 s. */
    private static Rig live() {
        Rig rig = new Rig(Rig.STAY + "simulated: true\nbaseline: {force: 500 kN}");
        Store structure = new MemoryStore();
        rig.send("T", 0, 1, join(Rig.steady(100, 500), new double[] {560, 700, 560}));
        answer(rig, "overload", "close");
        rig.send("T", 103, 1, join(Rig.steady(1499, 500), new double[] {560, 650, 560}, Rig.steady(1395, 500)));
        rig.send("T", 3000, 1, join(Rig.steady(1200, 420), Rig.steady(2000, 500)));
        rig.send("T", 6200, 1, Rig.steady(200, 200));
        watch(rig, structure);
        answer(rig, "possible-sensor-fault", "close");
        answer(rig, "force-deviation", "acknowledge");
        rig.send("T", 6400, 1, Rig.steady(1000, 500)).send("T", 7400, 1, Rig.steady(1000, 500));
        rig.send("T", 8400, 1, 500, 99_999, 501);
        watch(rig, structure);
        rig.say("{type: damage, position: 50 m, broken: 3}").pass(600);
        rig.send("T", 8403, 1, Rig.steady(600, 490)).say("{type: damage, position: 50 m, broken: 3}");
        answer(rig, "residual-strength", "close");
        answer(rig, "wire-break-rate", "acknowledge");
        return rig;
    }

    private static void save(Store store, Path file) throws IOException {
        ByteWriter out = new ByteWriter();
        store.all("").forEach(item -> out.text(item.key()).bytes(item.value()));
        Files.createDirectories(file.getParent());
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(file))) {
            zipped.write(out.toArray());
        }
    }
}
