package org.ropetwin.cli.checker;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ropetwin.cli.checker.Findings.Count;
import org.ropetwin.cli.checker.HookReceiver.Body;
import org.ropetwin.cli.checker.HookReceiver.Given;
import org.ropetwin.cli.checker.PublicApi.Revision;

/** Starts from right answers, worked out by hand, and spoils one at a time. */
class CheckerTest {
    private static final double BASE_N = 500e3;

    /** Four times the curve's 145 MPa, so that the rope lasts 2e6 / 4⁴ such cycles. */
    private static final double PEAK_N = BASE_N + 4 * 145 * 3607;

    /** A peak in the first block, whose alert was closed, and another in the third. */
    private final Sent sent = new Sent("a", 3, CheckerTest::block, List.of(1_000L), 0);

    private final List<String> times = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();
    private double damage = 2 * 256 / 2e6;
    private final List<Revision> alerts = new ArrayList<>(List.of(
            overload("a~1", 2, "closed", "2020-01-01T00:00:10Z"),
            overload("a~3", 1, "unacknowledged", "2020-01-01T00:01:50Z"),
            new Revision("a~2", 1, "a", "fatigue", "discard", "unacknowledged", "2020-01-01T00:00:10Z", null, true)));
    private final List<Revision> revisions = new ArrayList<>(alerts);
    private final List<Given> given = new ArrayList<>();

    private static double[] block(int number) {
        double[] block = new double[Stay.BLOCK];
        Arrays.fill(block, BASE_N);
        block[100] = number == 1 ? BASE_N : PEAK_N;
        return block;
    }

    private static Revision overload(String id, int revision, String state, String occurred) {
        return new Revision(
                id,
                revision,
                "a",
                "overload",
                "critical",
                state,
                occurred,
                new PublicApi.Evidence(PEAK_N),
                revision == 1);
    }

    private static Given notification(String id, Revision alert, boolean answered) {
        return new Given(id, new Body(id, "alert", alert), answered);
    }

    @BeforeEach
    void answerRightly() {
        for (int sample = 0; sample < 1_500; sample++) {
            times.add(Stay.START.plusMillis(100L * sample).toString());
            values.add(sample == 100 || sample == 1_100 ? PEAK_N : BASE_N);
        }
        revisions.add(overload("a~1", 1, "unacknowledged", "2020-01-01T00:00:10Z"));
        revisions.stream().filter(Revision::announce).forEach(each -> given.add(notification(each.id(), each, true)));
    }

    private Object answer(String path) {
        if (path.contains("/samples")) {
            boolean first = !path.contains("from=");
            int from = first ? 0 : 1_000;
            int to = first ? 1_000 : times.size();
            double[] page =
                    values.subList(from, to).stream().mapToDouble(each -> each).toArray();
            return new PublicApi.Samples(
                    times.subList(from, to),
                    page,
                    page,
                    Collections.nCopies(page.length, "counted"),
                    first ? times.get(to) : null);
        }
        return path.endsWith("/twin")
                ? new PublicApi.Twin(
                        1_500,
                        new PlainFatigue.Sum(2, damage, 2 * 256 / 2e6 * Math.pow(1.35, 4)),
                        new PublicApi.Strength("solved", 0))
                : new PublicApi.Alerts(path.contains("/history") ? revisions : alerts, null);
    }

    private Findings check() {
        PublicApi api =
                new PublicApi(path -> PublicApi.JSON.valueToTree(answer(path)).toString());
        Checker checker = new Checker(sent);
        return checker.samples(api, 0)
                .add(checker.figures(api))
                .add(checker.alerts(api))
                .add(checker.notifications(api, given));
    }

    private void findsOnly(Count fault) {
        Findings findings = check();
        assertThat(findings.faults()).singleElement().asString().startsWith(fault.words());
        assertThat(findings.of(fault)).isOne();
    }

    @Test
    void passesRightAnswersAndCountsARepeat() {
        given.add(given.get(0));
        Findings findings = check();
        assertThat(findings.faults()).isEmpty();
        assertThat(findings.toString())
                .contains(
                        "samples read back: 1500",
                        "alerts expected: 3",
                        "notifications delivered: 3",
                        "notifications repeated: 1");
    }

    @Test
    void findsALostSample() {
        times.remove(700);
        values.remove(700);
        findsOnly(Count.SAMPLES_LOST);
    }

    @Test
    void findsThatTheLastSampleIsLost() {
        times.remove(1_499);
        findsOnly(Count.SAMPLES_LOST);
    }

    @Test
    void findsADoubledSample() {
        times.add(700, times.get(700));
        values.add(700, BASE_N);
        findsOnly(Count.SAMPLES_DOUBLED);
    }

    @Test
    void findsAChangedSample() {
        values.set(1_200, Math.nextUp(BASE_N));
        findsOnly(Count.SAMPLES_CHANGED);
    }

    @Test
    void findsASampleAtATimeThatWasNotSent() {
        times.add(1, "2020-01-01T00:00:00.000001Z");
        values.add(1, BASE_N);
        findsOnly(Count.SAMPLES_INVENTED);
    }

    @Test
    void findsAWrongDamage() {
        damage *= 1 + 1e-8;
        findsOnly(Count.FIGURES_WRONG);
    }

    @Test
    void findsAMissingAlert() {
        Revision gone = alerts.remove(1);
        revisions.remove(gone);
        given.removeIf(each -> each.body().alert().equals(gone));
        findsOnly(Count.ALERTS_MISSING);
    }

    @Test
    void findsAnAlertThatWasRaisedTwice() {
        Revision again = overload("a~4", 1, "unacknowledged", "2020-01-01T00:01:50Z");
        alerts.add(again);
        revisions.add(again);
        given.add(notification("a~4", again, true));
        findsOnly(Count.ALERTS_INVENTED);
    }

    @Test
    void findsAMissingRevision() {
        revisions.remove(0);
        findsOnly(Count.ALERTS_WITH_WRONG_REVISIONS);
    }

    @Test
    void findsAMissingNotification() {
        given.remove(0);
        findsOnly(Count.NOTIFICATIONS_MISSING);
    }

    @Test
    void findsANotificationThatGotNoAnswerAndNeverCameAgain() {
        given.set(0, notification("a~3", alerts.get(1), false));
        findsOnly(Count.NOTIFICATIONS_MISSING);
    }

    @Test
    void findsANotificationThatWasNotDue() {
        given.add(notification("closed", alerts.get(0), true));
        findsOnly(Count.NOTIFICATIONS_INVENTED);
    }

    @Test
    void findsARepeatUnderAnotherId() {
        given.add(notification("another", alerts.get(1), true));
        findsOnly(Count.NOTIFICATIONS_WITH_A_WRONG_ID);
    }

    @Test
    void findsTwoNotificationsUnderOneId() {
        given.set(0, notification("a~2", alerts.get(1), true));
        findsOnly(Count.NOTIFICATIONS_WITH_A_WRONG_ID);
    }

    /** The standard's own example, in units of 20 MPa. Its ranges of 3 and 4 lie below the knee, at 115.3 MPa. */
    @Test
    void countsAsAstmE1049Does() {
        PlainFatigue fatigue = new PlainFatigue();
        DoubleStream.of(-2, 1, -3, 0, 5, 5, -1, 3, -4, 4, -2).forEach(load -> fatigue.add(load * 20 * 3607));
        double above = (0.5 * Math.pow(120, 4) + Math.pow(160, 4) + 0.5 * Math.pow(180, 4)) / Math.pow(145, 4) / 2e6;
        double below = (0.5 * Math.pow(60, 6) + 1.5 * Math.pow(80, 6)) / Math.pow(115.3142, 6) / 5e6;
        assertThat(fatigue.sum().cycles()).isEqualTo(4);
        assertThat(fatigue.sum().damage()).isCloseTo(above + below, withinPercentage(1e-4));
    }

    @Test
    void usesNoneOfTheProduct() {
        classes()
                .that()
                .haveSimpleNameNotEndingWith("Test")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(getClass().getPackageName(), "java..", "com.sun.net..", "com.fasterxml..")
                .check(new ClassFileImporter().importPackagesOf(Checker.class));
    }
}
