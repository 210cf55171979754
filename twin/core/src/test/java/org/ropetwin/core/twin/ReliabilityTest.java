package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.core.twin.Moorings.DAY;
import static org.ropetwin.core.twin.Moorings.chain;
import static org.ropetwin.core.twin.Moorings.measuredChain;
import static org.ropetwin.core.twin.Moorings.rows;
import static org.ropetwin.core.twin.Moorings.unfactoredChain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.Reliability;
import org.ropetwin.core.view.Reliability.Outlook;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StructureReliability;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;

/** The reference values are from an independent quadrature, good to 0.5 %, for a Miner sum that grows by exactly 0.01 a year. */
class ReliabilityTest {
    private static final String CLEAN = "{type: inspection, method: crack-test, findings: []}";
    private static final String CRACK =
            "{type: inspection, method: crack-test, findings: [{position: 3 m, crack: true}]}";
    private static final String RULE = "failure-probability";

    private static Reliability of(Rig rig, String... parameters) {
        return rig.twin(parameters).reliability();
    }

    private static Rig reference(String more) {
        return measuredChain(0.2, "reliability: {load-cov: 0.1" + more + "}");
    }

    /** The reference chain, with no routine inspection or measurement due. */
    private static Rig surveyed(String more) {
        return unfactoredChain(0.2, more)
                .say(CLEAN.replace("crack-test", "visual"))
                .say("{type: inspection, method: diameter, findings: [{position: 3 m, diameter: 100 mm}]}");
    }

    private static String clean(String keys) {
        return CLEAN.replace("findings", keys + ", findings");
    }

    private static Rig retractLast(Rig rig) {
        List<Entry> entries = rig.factory.open(rig.store).state().ledger().entries();
        return rig.say(
                "{type: retraction, of: '" + entries.get(entries.size() - 1).id() + "', reason: wrong line}");
    }

    private static ExtensionVerdict.Criterion criterion(Rig rig, String whatIf) {
        return ChainRig.criterion(rig, RULE, whatIf);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            load-cov: 0.1, links: 1         | 1.2584e-5
            load-cov: 0.1, links: 100       | 8.8973e-4
            load-cov: 0.1                   | 2.8348e-3
            load-cov: 0.1, correlation: 0.5 | 9.3428e-4
            load-cov: 0.05                  | 1.0406e-3
            load-cov: 0.2                   | 8.9643e-3
            """)
    void aMeasuredChainHasTheReferenceValue(String inputs, double annual) {
        assertThat(of(measuredChain(0.2, "reliability: {" + inputs + "}")).annual())
                .isCloseTo(annual, withinPercentage(0.5));
    }

    @Test
    void aCleanInspectionCountsForTheLinksThatItSaw() {
        assertThat(of(reference("").say(CLEAN)).annual()).isCloseTo(3.4066e-4, withinPercentage(0.5));
        assertThat(of(reference("").say(clean("links: 50"))).annual()).isCloseTo(2.4259e-3, withinPercentage(0.5));
        assertThat(of(reference("").say(clean("start: 20 m, end: 40 m"))).annual())
                .isCloseTo(2.4259e-3, withinPercentage(0.5));
    }

    @Test
    void aSecondLookInOneCampaignEarnsNothingForTheLinksThatItShares() {
        Rig twice = reference("")
                .say(CLEAN)
                .say(clean("inspector: another"))
                .say(clean("conditions: bad"))
                .say(CLEAN.replace("crack-test", "close-visual"));
        assertThat(of(twice).annual()).isCloseTo(3.4066e-4, withinPercentage(0.5));
        assertThat(rows(twice.twin(), "reliability", "inspections"))
                .filteredOn(row -> row.toString().contains("one campaign"))
                .hasSize(3);
        Rig overlapping = reference("").say(clean("start: 0 m, end: 120 m")).say(clean("start: 80 m, end: 200 m"));
        assertThat(of(overlapping).annual()).isCloseTo(3.4066e-4, withinPercentage(0.5));
        assertThat(rows(overlapping.twin(), "reliability", "inspections").toString())
                .contains("None for 100 links");
        assertThat(of(reference("").say(CLEAN).say(clean("time: 2025-01-01"))).annual())
                .isLessThan(3.4066e-4 / 2);
    }

    @Test
    void anInspectionThatIsPlannedThriceCountsOnce() {
        Rig rig = reference(", target: 1e-3");
        String one = "{type: inspection, time: 2027-01-01, method: crack-test}";
        String plan = "{extension: 3, planned: [%s]}";
        ExtensionVerdict.Criterion thrice = criterion(rig, plan.formatted(String.join(", ", one, one, one)));
        assertThat(thrice.margin())
                .isEqualTo(criterion(rig, plan.formatted(one)).margin());
        assertThat(thrice.message()).contains("one campaign");
    }

    @Test
    void aRopeThatItsFatigueSumDiscardsHasNoFigureAndNoDate() {
        Rig rig = new Rig(ChainRig.ASSET.replace("corrosion-allowance: 8 mm", "damage-factor: 5, prior-damage: 0.21"))
                .say("{type: design, damage-per-year: 0.0001}");
        assertThat(rig.twin().status()).isEqualTo(Status.DISCARD);
        assertThat(of(rig).annual()).isNull();
        assertThat(of(rig).due()).isNull();
        assertThat(of(rig).cautions()).singleElement().asString().contains("calls for discard");
    }

    @Test
    void aFigureThatIsTooSmallToShowIsNotBoundedTwice() {
        assertThat(criterion(chain(1e-5, ""), "{extension: 1}").message()).contains("would be below 1e-9");
    }

    @Test
    void withNoTargetAFigureBeyondAnyGetsNoYesAndANote() {
        ExtensionVerdict.Criterion high = criterion(reference(""), "{extension: 20}");
        assertThat(high.answer()).isEqualTo(Answer.UNKNOWN);
        assertThat(high.message()).contains("set reliability.target");
        assertThat(reference("").twin().notes()).noneMatch(note -> note.contains("reliability.target"));
        for (Rig rig : List.of(unfactoredChain(0.35, ""), chain(0.01, "life: {design: 40 years}"))) {
            assertThat(rig.twin().notes()).anyMatch(note -> note.contains("set reliability.target"));
            assertThat(rig.raised(RULE)).isEmpty();
        }
    }

    /** By the reference values, the figure is 2.8e-3 before the crack test and 3.4e-4 after it. */
    @Test
    void aLineOverTheDefaultTargetIsNotOkUntilItIsInspectedOrHasATargetOfItsOwn() {
        Rig rig = surveyed("reliability: {load-cov: 0.1}");
        assertThat(List.of(rig.pass(2).summary().status(), rig.twin().status())).containsOnly(Status.UNKNOWN);
        assertThat(rig.twin().governing().criterion()).isEqualTo(RULE);
        assertThat(rig.twin().governing().message()).contains("3e-3 a year", "over the default target of 1e-3");
        assertThat(rig.raised(RULE)).isEmpty();

        assertThat(rig.say(CLEAN).twin().status()).isEqualTo(Status.OK);
        assertThat(retractLast(rig).twin().status()).isEqualTo(Status.UNKNOWN);
        assertThat(surveyed("reliability: {load-cov: 0.1, target: 5e-3}").twin().status())
                .isEqualTo(Status.OK);
    }

    @Test
    void linksGivenByNumberAreNotTakenToBeNewOnesEachTime() {
        Rig sampled = reference("");
        Rig walked = reference("");
        for (int i = 0; i < 10; i++) {
            sampled.say(clean("links: 50, inspector: diver " + i));
            walked.say(clean("start: " + 20 * i + " m, end: " + 20 * (i + 1) + " m"));
        }
        assertThat(of(walked).annual()).isCloseTo(3.4066e-4, withinPercentage(0.5));
        assertThat(of(sampled).annual()).isGreaterThan(2e-3);
    }

    @Test
    void theDateIsNeverLaterThanWithARateThatIsKnownExactly() {
        Rig rig = reference(", target: 1e-3").say(CLEAN);
        assertThat(of(rig).outlook()).isEqualTo(Outlook.INSPECT);
        assertThat((double) (Times.parse("due", of(rig).due()) - rig.now) / Times.YEAR)
                .isBetween(3.83 * 0.95, 3.83);
    }

    @Test
    void itSaysWhenNoInspectionCanMeetTheTarget() {
        Reliability line = of(reference(", target: 1e-5"));
        assertThat(line.outlook()).isEqualTo(Outlook.BEYOND_INSPECTION);
        assertThat(line.message()).contains("3e-3 a year (tension fatigue only)", "No inspection can meet the target");
    }

    @ParameterizedTest
    @CsvSource({"visual, a general survey", "magnetic, record it as crack-test", "diameter, says nothing of cracks"})
    void aMethodThatCannotSeeCracksEarnsNothingAndSaysWhy(String method, String why) {
        Rig rig = chain(0.01, "");
        double before = of(rig).annual();
        rig.say(CLEAN.replace("crack-test", method));
        assertThat(of(rig).annual()).isEqualTo(before);
        assertThat(rows(rig.twin(), "reliability", "inspections"))
                .singleElement()
                .asString()
                .contains(why);
    }

    @Test
    void creditIsUsedUpOnceTheDamageHasGrownByAQuarter() {
        double never = of(chain(0.01, "")).annual();
        // The damage of twelve years is 1.25 times that of 9.6.
        Rig old = chain(0.01, "").say(clean("time: 2023-06-01"));
        assertThat(of(old).annual()).isEqualTo(never);
        assertThat(rows(old.twin(), "reliability", "inspections"))
                .singleElement()
                .asString()
                .contains("Used up");
        assertThat(of(chain(0.01, "").say(clean("time: 2025-06-01"))).annual()).isLessThan(never / 2);
    }

    @Test
    void anInspectionEnteredLateCountsFromItsDateButNotAsOfBefore() {
        Rig prompt = chain(0.01, "").say(CLEAN).pass(200 * DAY);
        Rig late = chain(0.01, "").pass(200 * DAY);
        double unaware = of(late).annual();
        String before = Times.text(late.now);
        late.pass(1).say(clean("time: 2026-01-01"));
        assertThat(of(late).annual())
                .isCloseTo(of(prompt).annual(), withinPercentage(0.01))
                .isLessThan(unaware / 2);
        assertThat(of(late, "asOf", before).annual()).isCloseTo(unaware, withinPercentage(0.01));
        assertThat(of(late, "to", "2025-12-31").annual())
                .isCloseTo(of(chain(0.01, ""), "to", "2025-12-31").annual(), withinPercentage(0.01));
    }

    @Test
    void theAlertFollowsAnInspectionAndItsRetraction() {
        Rig rig = measuredChain(0.2, "reliability: {load-cov: 0.1, target: 1e-3}");
        assertThat(rig.only(RULE).severity()).isEqualTo(Severity.WARNING);
        assertThat(rig.open()).contains(RULE);
        assertThat(rig.say(CLEAN).open()).doesNotContain(RULE);
        assertThat(retractLast(rig).open()).contains(RULE);
        assertThat(of(rig).annual()).isCloseTo(2.8348e-3, withinPercentage(0.5));
    }

    @Test
    void timeAloneRaisesTheAlertOnTheDayThatWasForetold() {
        Rig rig = chain(0.005, "reliability: {target: 1e-3}");
        long due = Times.parse("due", of(rig).due());
        assertThat(rig.pass(Times.seconds(due - rig.now) - 10 * DAY).open()).doesNotContain(RULE);
        assertThat(rig.pass(20 * DAY).open()).contains(RULE);
        assertThat(Times.parse("occurred", rig.only(RULE).occurred())).isCloseTo(due, within(2 * Times.DAY));
    }

    @Test
    void anAlertFromTheDesignsRateIsWithdrawnByABackFillThatShowsCalm() {
        Rig rig = new Rig(Served.installed(-400) + "reliability: {target: 1e-5, scatter: 0.2, k: 2}")
                .say("{type: design, damage-per-year: 0.08}");
        assertThat(rig.open()).contains(RULE);
        Served.send(rig, -400, 400, 1);
        assertThat(rig.only(RULE).wasWithdrawn()).isTrue();
        assertThat(rig.open()).doesNotContain(RULE);
    }

    @Test
    void aDefaultTargetRaisesNothing() {
        Rig rig = reference("");
        assertThat(of(rig).annual()).isGreaterThan(of(rig).target());
        assertThat(rig.raised(RULE)).isEmpty();
        assertThat(rig.raised("inspection-overdue")).isEmpty();
    }

    @Test
    void aCrackEndsTheCalculationAndNoCleanInspectionUndoesIt() {
        Rig rig = chain(0.005, "").say(CRACK);
        assertThat(rig.only("crack").severity()).isEqualTo(Severity.CRITICAL);
        rig.pass(DAY).say(CLEAN);
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(of(rig).outlook()).isEqualTo(Outlook.CRACKED);
        assertThat(of(rig).annual()).isNull();
        assertThat(rig.whatIf("{extension: 1}").extension().answer()).isEqualTo(Answer.NO);
    }

    @Test
    void aRetractedCrackLeavesNoTrace() {
        Rig rig = retractLast(chain(0.005, "").say(CRACK));
        assertThat(rig.only("crack").active()).isFalse();
        assertThat(of(rig)).isEqualTo(of(chain(0.005, "")));
        assertThat(rig.twin().inspectNext()).isEqualTo(chain(0.005, "").twin().inspectNext());
    }

    @Test
    void aNewRopeHasNeitherTheOldOnesCrackNorItsInspections() {
        Rig rig = chain(0.01, "")
                .say(CLEAN)
                .pass(DAY)
                .say(CRACK)
                .pass(DAY)
                .say("{type: replacement, time: 2026-01-03}")
                .pass(DAY);
        assertThat(rig.twin().status()).isNotEqualTo(Status.CRITICAL);
        assertThat(of(rig).annual()).isLessThan(1e-6);
        assertThat(rows(rig.twin(), "reliability", "inspections")).isEmpty();
    }

    @Test
    void aRetiredLineHasNoFigure() {
        assertThat(of(chain(0.01, "").say("{type: retirement}").pass(DAY))).isNull();
    }

    @Test
    void aLineWithASegmentOfUnknownScatterHasOnlyALowerBound() {
        Reliability line = of(Moorings.threeParts(0.005, ""));
        assertThat(line.annual()).isNull();
        assertThat(line.annualAtLeast()).isPositive();
        assertThat(line.outlook()).isEqualTo(Outlook.UNKNOWN);
        assertThat(line.cautions()).singleElement().asString().contains("reliability.segments.wire");
        Reliability given = of(Moorings.threeParts(0.005, "reliability: {segments: {wire: {scatter: 0.25, k: 2}}}"));
        double sum = given.segments().stream()
                .mapToDouble(Reliability.OfSegment::annual)
                .sum();
        assertThat(given.annual()).isBetween(line.annualAtLeast(), sum);
    }

    @Test
    void withoutUsableLoadsThereIsNoFigure() {
        for (Rig rig : List.of(
                new Rig(Moorings.CHAIN),
                new Rig(Moorings.CHAIN + "installed: 2014-01-01").say(CLEAN),
                new Rig(Rig.STAY),
                new Rig(Rig.STAY).send("T", 0, 1 / 3600.0, Rig.cycles(360, 300, 350)))) {
            assertThat(of(rig).annual()).isNull();
            assertThat(of(rig).annualAtLeast()).isNull();
            assertThat(of(rig).outlook()).isEqualTo(Outlook.UNKNOWN);
        }
        assertThat(of(chain(0.001, "")).message()).contains("with no measured load");
    }

    @Test
    void secondsOfDataGiveNoFigureAndRaiseNothing() {
        Rig rig = new Rig(Rig.STAY + "reliability: {target: 1e-5}").send("T", 0, 10, Rig.cycles(25, 300, 400));
        assertThat(of(rig).outlook()).isEqualTo(Outlook.UNKNOWN);
        assertThat(of(rig).due()).isNull();
        assertThat(of(rig).annual()).isNull();
        assertThat(of(rig).cautions()).singleElement().asString().contains("only 5 s of usable data");
        assertThat(rig.open()).isEmpty();
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void aRopeOfUnknownAgeIsNeverSaidToMeetItsTarget() {
        Rig rig = new Rig(Rig.SLOW_STAY).send("T", 0, 1 / 3600.0, Rig.cycles(360, 300, 350));
        assertThat(rig.twin().status()).isEqualTo(Status.OK);
        assertThat(of(rig).outlook()).isEqualTo(Outlook.UNKNOWN);
        assertThat(of(rig).message()).contains("service before 2026-01-01 is not counted");

        rig.define(Rig.SLOW_STAY + "reliability: {target: 1e-5}");
        assertThat(rig.settle().twin().status()).isEqualTo(Status.UNKNOWN);
        assertThat(criterion(rig, "{extension: 1}").answer()).isEqualTo(Answer.UNKNOWN);

        rig.define(Rig.SLOW_STAY + "installed: 2026-01-01\nreliability: {target: 1e-5}");
        assertThat(rig.settle().twin().status()).isEqualTo(Status.OK);
        assertThat(of(rig).outlook()).isEqualTo(Outlook.MET);
    }

    @Test
    void aChainsLossOfDiameterIsWeighedButARopesBrokenWireIsNot() {
        Rig worn = chain(0.005, "")
                .say("{type: inspection, method: diameter, findings: [{position: 3 m, diameter: 98 mm}]}");
        assertThat(of(worn).annual()).isGreaterThan(1.2 * of(chain(0.005, "")).annual());
        assertThat(of(worn).cautions()).isEmpty();
        Rig stay = new Rig(Rig.STAY + "installed: 2024-01-01")
                .say("{type: design, damage-per-year: 0.0001}")
                .say("{type: damage, broken: 1, position: 30 m}");
        assertThat(of(stay).outlook()).isEqualTo(Outlook.UNKNOWN);
        assertThat(of(stay).message()).contains("does not weigh the damage that was found");
    }

    @Test
    void aChainThatShouldHaveFailedLongAgoIsNotVouchedForByItsSurvival() {
        assertThat(of(unfactoredChain(0.8, "")).message()).contains("most would have failed by now");
        assertThat(of(unfactoredChain(0.8, "reliability: {links: 1}")).cautions())
                .noneMatch(caution -> caution.contains("survived"));
    }

    @Test
    void aFigureThatRestsOnPriorDamageSaysSoUntilTheErrorOfTheLoadsIsGiven() {
        assertThat(of(measuredChain(0.1, "")).cautions())
                .singleElement()
                .asString()
                .contains("prior damage", "load-cov");
        assertThat(of(measuredChain(0.1, "reliability: {load-cov: 0.2}")).cautions())
                .isEmpty();
        assertThat(of(measuredChain(0.015, "")).cautions()).isEmpty();
    }

    @Test
    void nineLinesShareTheirErrors() {
        StructureReliability nine =
                StructureReliability.of(Collections.nCopies(9, reference("").twin()), List.of());
        assertThat(nine.annual()).isCloseTo(9.626e-3, withinPercentage(0.5));
        assertThat(nine.message()).contains("any of 9 lines is 1e-2 a year (tension fatigue only)");
    }

    @Test
    void aStructureIsNoSaferThanItsWorstLine() {
        TwinView worst = reference("").twin();
        List<TwinView> lines = new ArrayList<>(Collections.nCopies(
                8, reference("").say(CLEAN).pass(1).say(CLEAN).twin()));
        lines.add(worst);
        assertThat(StructureReliability.of(lines, List.of()).annual())
                .isEqualTo(worst.reliability().annual());
    }

    @Test
    void aStructureWithALineThatIsNotKnownHasOnlyALowerBound() {
        TwinView known = chain(0.005, "").twin();
        StructureReliability structure = StructureReliability.of(List.of(known, new Rig(Rig.STAY).twin()), List.of());
        assertThat(structure.annual()).isNull();
        assertThat(structure.annualAtLeast()).isEqualTo(known.reliability().annual());
        assertThat(structure.message()).contains("not known", "stay");
        assertThat(StructureReliability.of(
                                List.of(known, chain(0.005, "").say(CRACK).twin()), List.of())
                        .notes()
                        .get(0))
                .contains("A crack in one line");
    }

    @Test
    void aPlannedInspectionHelpsOnlyIfItIsInTimeAndCanSeeCracks() {
        Rig rig = reference(", target: 1e-3").say(CLEAN);
        String plan = "{extension: 6, planned: [{type: inspection, time: %s, method: %s}]}";
        assertThat(criterion(rig, "{extension: 3}").answer()).isEqualTo(Answer.YES);
        ExtensionVerdict.Criterion unplanned = criterion(rig, "{extension: 6}");
        assertThat(unplanned.answer()).isEqualTo(Answer.NO);
        assertThat(unplanned.margin()).isNegative();
        assertThat(Times.parse("reached", unplanned.reached()))
                .isCloseTo(Times.parse("due", of(rig).due()), within(2 * Times.DAY));
        assertThat(criterion(rig, plan.formatted("2030-06-01", "crack-test, conditions: good"))
                        .answer())
                .isEqualTo(Answer.YES);
        assertThat(criterion(rig, plan.formatted("2031-06-01", "crack-test, conditions: good"))
                        .answer())
                .isEqualTo(Answer.NO);
        assertThat(criterion(rig, plan.formatted("2030-06-01", "crack-test, conditions: good, links: 10"))
                        .answer())
                .isEqualTo(Answer.NO);
        assertThat(criterion(rig, plan.formatted("2030-06-01", "visual")).message())
                .contains("earns no credit");
    }

    @Test
    void theMarginIsThatOfTheWorstYear() {

        assertThat(criterion(reference(", target: 1e-2"), "{extension: 1 day}").margin())
                .isCloseTo(1 - 2.8348e-3 / 1e-2, within(0.002));
    }

    @Test
    void aPlannedReplacementStartsAgainButMendsNothingBeforeItsDate() {
        Rig rig = reference(", target: 1e-3");
        String plan = "{extension: 5, planned: [{type: replacement, time: %s}]}";
        assertThat(criterion(rig, plan.formatted("2027-01-01")).answer()).isEqualTo(Answer.YES);
        assertThat(criterion(rig, plan.formatted("2028-01-01")).answer()).isEqualTo(Answer.NO);
        assertThat(criterion(reference(""), "{extension: 5}").answer()).isEqualTo(Answer.INFORMS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {target: 0}                        | reliability.target
            {target: 3.7}                      | reliability.target
            {interval: 5}                      | reliability.interval
            {correlation: 1.2}                 | reliability.correlation
            {links: 0}                         | reliability.links
            {segments: {top: {k: 2}}}          | reliability.segments.top
            {methods: {magnetic: {p: 0.9}}}    | reliability.methods.magnetic.f0
            {methods: {close-visual: {p: 80}}} | reliability.methods.close-visual.p
            """)
    void anImpossibleSettingIsRefusedByName(String settings, String field) {
        assertThat(new Rig(Moorings.CHAIN)
                        .define(Moorings.CHAIN + "reliability: " + settings)
                        .problem())
                .contains(field);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            method: crack-test, links: 600       | links:
            method: crack-test, links: 0         | links:
            method: visual, conditions: good     | conditions:
            """)
    void anImpossibleInspectionIsRefusedByNameWhetherMadeOrPlanned(String keys, String field) {
        Rig rig = chain(0.005, "");
        assertThat(rig.attempt("{type: inspection, findings: [], " + keys + "}").problem())
                .contains(field);
        assertThatThrownBy(() ->
                        rig.whatIf("{extension: 5, planned: [{type: inspection, time: 2027-01-01, " + keys + "}]}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("planned[0]." + field);
    }

    @Test
    void anInspectionThatIsStillToComeEarnsNothing() {
        Rig rig = chain(0.01, "");
        Reliability before = of(rig);
        rig.attempt(clean("time: 2026-01-01T12:00:00Z"));
        assertThat(of(rig.settle())).isEqualTo(before);
    }

    @Property(tries = 25, seed = "15")
    void cleanInspectionsNeverRaiseTheFigureInWhicheverOrderTheyAreEntered(
            @ForAll @IntRange(min = 1, max = 30) int thousandthsAYear,
            @ForAll @Size(min = 1, max = 4) List<@IntRange(min = 1, max = 499) Integer> draws) {
        List<String> inspections = new ArrayList<>(draws.stream()
                .distinct()
                .map(n -> clean("time: '" + Rig.at(-2 * n * DAY) + "', conditions: "
                        + List.of("good", "normal", "bad").get(n % 3)
                        + (n % 2 == 0 ? ", links: " + n : ", start: " + n / 5 + " m")))
                .toList());
        Rig forwards = chain(thousandthsAYear / 1e3, "");
        double never = of(forwards).annual();
        inspections.forEach(forwards::say);
        Collections.reverse(inspections);
        Rig backwards = chain(thousandthsAYear / 1e3, "");
        inspections.forEach(backwards::say);
        backwards.restart();
        assertThat(of(forwards).annual())
                .isPositive()
                .isLessThanOrEqualTo(never)
                .isCloseTo(of(backwards).annual(), withinPercentage(1e-6));
        assertThat(of(forwards).due()).isEqualTo(of(backwards).due());
    }
}
