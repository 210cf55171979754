package org.ropetwin.cli.checker;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ropetwin.cli.checker.Findings.Count;
import org.ropetwin.cli.checker.HookReceiver.Given;
import org.ropetwin.cli.checker.PublicApi.Revision;

/**
 * Works out what one rope's twin should say from what was acknowledged, and compares. This package goes by the docs alone
 * and uses none of the product's code, so that a fault there cannot hide itself.
 */
public final class Checker {
    /** Sums of millions of terms differ by this share at most, if they are added in another order. */
    private static final double ROUNDING = 1e-9;

    private static final String OVERLOAD = "overload";

    /** What tells an alert from others. Only an overload has a time and a peak. */
    private record Outline(String rule, String severity, boolean closed, Instant occurred, double peakN) {
        static Outline lasting(String rule, String severity) {
            return new Outline(rule, severity, false, null, 0);
        }

        static Outline of(Revision alert) {
            boolean overload = alert.rule().equals(OVERLOAD);
            return new Outline(
                    alert.rule(),
                    alert.severity(),
                    alert.state().equals("closed"),
                    overload ? Instant.parse(alert.occurred()) : null,
                    overload ? alert.evidence().tensionN() : 0);
        }
    }

    private final Sent sent;
    private final PlainFatigue.Sum sum;
    private final List<Outline> expected = new ArrayList<>();

    public Checker(Sent sent) {
        this.sent = sent;
        PlainFatigue fatigue = new PlainFatigue();
        PlainOverloads overloads = new PlainOverloads(sent.closings());
        long sample = 0;
        for (int number = 0; number < sent.blocks(); number++) {
            for (double tensionN : sent.block().apply(number)) {
                fatigue.add(tensionN);
                overloads.add(sample++, tensionN);
            }
        }
        sum = fatigue.sum();
        overloads
                .alerts()
                .forEach(each -> expected.add(
                        new Outline(OVERLOAD, "critical", each.closed(), Stay.time(each.first()), each.peakN())));
        if (sum.factoredDamage() >= Stay.FATIGUE_DISCARD) {
            expected.add(Outline.lasting("fatigue", "discard"));
        }
        // A rope is no stronger than the wires that it has left.
        if (sent.broken() >= 0.1 * Stay.WIRES) {
            expected.add(Outline.lasting("residual-strength", "discard"));
        }
        if (sent.broken() >= 3) {
            expected.add(Outline.lasting("wire-break-rate", "warning"));
        }
    }

    /** The time and value of every sample from the one numbered {@code first}. */
    public Findings samples(PublicApi api, long first) {
        SampleComparison comparison = new SampleComparison(sent, first);
        Instant from = first == 0 ? null : Stay.time(first);
        do {
            PublicApi.Samples page = api.samples(sent.asset(), from);
            for (int i = 0; i < page.time().size(); i++) {
                boolean asSent =
                        page.raw()[i] == page.value()[i] && page.flag().get(i).equals("counted");
                comparison.take(Instant.parse(page.time().get(i)), asSent ? page.raw()[i] : Double.NaN);
            }
            from = page.next() == null ? null : Instant.parse(page.next());
        } while (from != null);
        Findings findings = comparison.end(sent.samples());
        findings.count(Count.SAMPLES_ACKNOWLEDGED, sent.samples() - first);
        return findings;
    }

    /** The count of samples, cycles and broken wires, and the damage. */
    public Findings figures(PublicApi api) {
        Findings findings = new Findings();
        PublicApi.Twin twin = api.twin(sent.asset());
        double difference = Math.max(
                Math.abs(twin.fatigue().damage() / sum.damage() - 1),
                Math.abs(twin.fatigue().factoredDamage() / sum.factoredDamage() - 1));
        findings.damageDiffers(difference);
        boolean right = difference <= ROUNDING
                && twin.samples() == sent.samples()
                && twin.fatigue().cycles() == sum.cycles()
                && twin.strength().broken() == sent.broken()
                && (sent.broken() == 0 || twin.strength().state().equals("solved"));
        if (!right) {
            findings.fault(
                    Count.FIGURES_WRONG,
                    1,
                    "%s has %s, not %s samples, %s and %s broken"
                            .formatted(sent.asset(), twin, sent.samples(), sum, sent.broken()));
        }
        return findings;
    }

    /** Each alert that is expected, once, with all its revisions, and no other. */
    public Findings alerts(PublicApi api) {
        Findings findings = new Findings();
        List<Revision> found = api.alerts(sent.asset());
        findings.count(Count.ALERTS_EXPECTED, expected.size());
        findings.count(Count.ALERTS_FOUND, found.size());
        Set<Outline> missing = new HashSet<>(expected);
        Map<String, List<Revision>> trails =
                new HashMap<>(api.revisions(sent.asset()).stream().collect(groupingBy(Revision::id)));
        for (Revision alert : found) {
            if (!missing.remove(Outline.of(alert))) {
                findings.fault(Count.ALERTS_INVENTED, 1, alert.toString());
            }
            List<Revision> trail = trails.remove(alert.id());
            if (trail == null || !isWhole(alert, trail)) {
                findings.fault(Count.ALERTS_WITH_WRONG_REVISIONS, 1, alert.name() + " has " + trail);
            }
        }
        missing.forEach(alert -> findings.fault(Count.ALERTS_MISSING, 1, sent.asset() + " lacks " + alert));
        trails.keySet().forEach(id -> findings.fault(Count.ALERTS_INVENTED, 1, id + " is only in the history"));
        return findings;
    }

    /** Every alert is announced, and an overload just once, since it can only end. */
    private static boolean isWhole(Revision alert, List<Revision> trail) {
        long announced = trail.stream().filter(Revision::announce).count();
        return (alert.rule().equals(OVERLOAD) ? announced == 1 : announced >= 1)
                && trail.stream()
                        .map(Revision::revision)
                        .sorted()
                        .toList()
                        .equals(IntStream.rangeClosed(1, alert.revision())
                                .boxed()
                                .toList());
    }

    /** As docs/notifications.md promises: each announced revision at least once, under an id of its own, and no other. */
    public Findings notifications(PublicApi api, HookReceiver receiver) {
        return notifications(api, receiver.about(sent.asset()));
    }

    Findings notifications(PublicApi api, List<Given> given) {
        Findings findings = new Findings();
        Set<Revision> due =
                api.revisions(sent.asset()).stream().filter(Revision::announce).collect(toSet());
        Set<Revision> missing = new HashSet<>(due);
        Map<Revision, String> ids = new HashMap<>();
        Set<String> usedIds = new HashSet<>();
        for (Given each : given) {
            Revision alert = each.body().alert();
            String id = each.body().id();
            if (!due.contains(alert) || !each.body().kind().equals("alert")) {
                findings.fault(Count.NOTIFICATIONS_INVENTED, 1, each.toString());
                continue;
            }
            String earlier = ids.putIfAbsent(alert, id);
            findings.count(Count.NOTIFICATIONS_REPEATED, earlier == null ? 0 : 1);
            if (!id.equals(each.headerId()) || !(earlier == null ? usedIds.add(id) : earlier.equals(id))) {
                findings.fault(Count.NOTIFICATIONS_WITH_A_WRONG_ID, 1, each.toString());
            }
            if (each.answered()) {
                missing.remove(alert);
            }
        }
        findings.count(Count.NOTIFICATIONS_DUE, due.size());
        findings.count(Count.NOTIFICATIONS_DELIVERED, due.size() - missing.size());
        missing.forEach(alert -> findings.fault(Count.NOTIFICATIONS_MISSING, 1, alert.name()));
        return findings;
    }
}
