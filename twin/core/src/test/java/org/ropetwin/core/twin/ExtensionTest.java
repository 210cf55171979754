package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ropetwin.core.twin.Served.PER_DAY;
import static org.ropetwin.core.twin.Served.ROPE;
import static org.ropetwin.core.twin.Served.installed;
import static org.ropetwin.core.twin.Served.send;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.mechanics.BadInputException;

/** Ten years in service on 1 January 2027, at 0.0292 of the factored limit a year. */
class ExtensionTest {
    private static final String ASSET = ROPE + "installed: 2017-01-01\n";
    private static final double PER_YEAR = 4 * 2 * PER_DAY * 365.25;

    private final Rig rig = send(new Rig(ASSET), 0, 365, 2);

    private ExtensionVerdict ask(String question) {
        return rig.whatIf(question).extension();
    }

    private static ExtensionVerdict.Criterion fatigue(ExtensionVerdict verdict) {
        return verdict.criteria().stream()
                .filter(each -> each.name().equals("fatigue"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void yesOrNoWithTheMargin() {
        ExtensionVerdict five = ask("{extension: 5}");
        assertThat(five.answer()).isEqualTo(Answer.YES);
        assertThat(five.until()).isEqualTo("2032-01-01T00:00:00Z");
        assertThat(fatigue(five).margin()).isCloseTo(1 - 15 * PER_YEAR, within(1e-3));
        ExtensionVerdict thirty = ask("{extension: 30 years}");
        assertThat(thirty.answer()).isEqualTo(Answer.NO);
        assertThat(fatigue(thirty).margin()).isCloseTo(1 - 40 * PER_YEAR, within(1e-3));
        // 12,500 days from the installation.
        assertThat(fatigue(thirty).reached()).isIn("2051-03-23T00:00:00Z", "2051-03-24T00:00:00Z");
    }

    @Test
    void aMarginWithinTheUncertaintyIsNoYes() {
        ExtensionVerdict verdict = ask("{extension: 23}");
        assertThat(fatigue(verdict).margin()).isPositive();
        assertThat(verdict.answer()).isEqualTo(Answer.UNKNOWN);
        assertThat(verdict.message()).contains("high end");
    }

    /** The high end is 5 × (12 years as given + 3 × 5 to come) × the design's rate: 0.81 at 0.006 a year. */
    @Test
    void aYesSaysWhatItTakesForGranted() {
        Map<String, String> narrow = informing("0.006", "");
        assertThat(narrow.get("prior-damage")).contains("0.36 with factors", "52.8 % higher");
        assertThat(narrow.get("damage-factor")).contains("would be 1.296");
        assertThat(narrow).containsKey("fairlead-bending");
        assertThat(informing("0.006", ", damage-factor: 5")).doesNotContainKey("damage-factor");
        assertThat(informing("0.001", "")).doesNotContainKeys("prior-damage", "damage-factor");
    }

    private static Map<String, String> informing(String perYear, String factor) {
        Rig chain = new Rig(ChainRig.ASSET.replace("8 mm}", "0 mm" + factor + "}") + "chain: {discard-loss: 5 %}")
                .say("{type: design, damage-per-year: " + perYear + "}")
                .say("{type: prior-service, years: 12, damage-per-year: " + perYear + "}");
        ExtensionVerdict verdict = ChainRig.found(chain, 11.9, "position: 3 m, diameter: 120 mm")
                .whatIf("{extension: 5}")
                .extension();
        assertThat(verdict.answer()).as(verdict.message()).isEqualTo(Answer.YES);
        return verdict.criteria().stream()
                .filter(each -> each.answer() == Answer.INFORMS)
                .collect(Collectors.toMap(ExtensionVerdict.Criterion::name, ExtensionVerdict.Criterion::message));
    }

    @Test
    void noYesForARopeOfUnknownAgeOrOnAFewOldDays() {
        assertThat(send(new Rig(ROPE), 0, 365, 2)
                        .whatIf("{extension: 1}")
                        .extension()
                        .message())
                .contains("not known", "Give installed");
        assertThat(send(new Rig(installed(0)), 0, 9, 0.01)
                        .pass(3000 * 86_400.0)
                        .whatIf("{extension: 1}")
                        .extension()
                        .message())
                .contains("not known", "too thin");
    }

    /** At 27 times the rate, the 0.7 that is left lasts under a year. */
    @ParameterizedTest
    @CsvSource({"stay-cable", "mooring-line"})
    void aLoadThatRoseLatelyMayHaveComeToStay(String kind) {
        Rig risen = send(send(new Rig(installed(0).replace("stay-cable", kind)), 0, 1000, 2), 1000, 92, 54);
        assertThat(fatigue(risen.whatIf("{extension: 1}").extension()).answer()).isEqualTo(Answer.UNKNOWN);
        assertThat(risen.twin().forecast().notes()).anyMatch(note -> note.startsWith("The last 90 days did 27 times"));
        assertThat(risen.twin().forecast().earliest()).isLessThan(Served.date(1092 + 340));
    }

    @Test
    void aSourceThatTheRecordContradictsGivesNoOkAndNoYes() {
        Rig hard = send(new Rig(ASSET), 0, 365, 10)
                .say("{type: design, damage-per-year: 0.0001}")
                .say("{type: unmeasured-time, source: design}");
        assertThat(hard.twin().fatigue().budget().factored()).isLessThan(0.2);
        assertThat(hard.twin().unknowns()).anyMatch(why -> why.contains("contradicts"));
        assertThat(fatigue(hard.whatIf("{extension: 1}").extension()).answer()).isEqualTo(Answer.UNKNOWN);

        hard.say("{type: design, damage-per-year: 0.02}");
        assertThat(hard.twin().fatigue().budget().notes()).noneMatch(note -> note.contains("contradicts"));
    }

    @Test
    void aReplacementHelpsOnlyIfItComesInTime() {
        assertThat(ask("{extension: 30, planned: [{type: replacement, time: 2038-01-01}]}")
                        .answer())
                .isEqualTo(Answer.YES);
        assertThat(ask("{extension: 30, planned: [{type: replacement, time: 2055-01-01}]}")
                        .answer())
                .isEqualTo(Answer.NO);
        assertThat(ask("{extension: 50, planned: [{type: replacement, time: 2030-01-01}]}")
                        .message())
                .contains("No", "new rope");
    }

    @Test
    void anExtensionFollowsADesignLifeThatIsStillRunning() {
        rig.define(ASSET + "life: {design: 12 years}");
        assertThat(ask("{extension: 5}").until()).isEqualTo("2034-01-01T00:00:00Z");
        assertThat(ask("{until: 2028-06-01}").until()).isEqualTo("2028-06-01T00:00:00Z");
    }

    @Test
    void noYesOverDamageThatWasSeenOrOnTooLittleData() {
        assertThat(ask("{extension: 1, events: [{type: damage, broken: 30, position: 5 m}]}")
                        .answer())
                .isEqualTo(Answer.NO);
        assertThat(send(new Rig(installed(0)), 0, 2, 0.01)
                        .whatIf("{extension: 1}")
                        .extension()
                        .answer())
                .isEqualTo(Answer.UNKNOWN);
        assertThat(new Rig(installed(-100)).whatIf("{extension: 1}").extension().answer())
                .isEqualTo(Answer.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {extension: -1}                                                              | extension:
        {extension: 5, years: 5}                                                     | years:
        {until: 2020-01-01}                                                          | until:
        {planned: [{type: replacement, time: 2030-01-01}]}                           | extension:
        {extension: 5, planned: [{type: replacement, time: 2020-01-01}]}             | planned[0].time:
        {extension: 5, planned: [{type: replacement, time: 2040-01-01}]}             | planned[0].time:
        {extension: 5, planned: [{type: replacement, time: 2030-01-01, segment: x}]} | planned[0].segment:
        {extension: 5, planned: [{type: inspection, time: 2030-01-01}]}              | planned[0].method:
        """)
    void whatCannotBeIsRefusedByName(String question, String field) {
        assertThatThrownBy(() -> ask(question))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(field);
    }

    @Test
    void theQuestionSurvivesItsTopic() {
        Question<?> asked = Question.read(
                Question.Kind.WHAT_IF,
                Rig.tree(
                        "{extension: 5, planned: [{type: replacement, time: 2030-01-01, segment: a}, {type: inspection, time: 2029-01-01, method: crack-test, conditions: bad, links: 7}]}"));
        assertThat(Question.read(asked.query().kind(), asked.query().parameters()))
                .isEqualTo(asked);
    }
}
