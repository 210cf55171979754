package org.ropetwin.core.twin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.AlertBook;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.ledger.Entry;
import org.ropetwin.core.ledger.Ledger;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;

/** What a twin says of itself when it cannot work out its figures. It relies on as little of the store as it can. */
public final class TwinFailure {
    static final Condition.Key KEY = new Condition.Key(TwinRule.TWIN_FAILED.word(), "twin");

    private static final String STOPPED = "The twin has stopped, and the rope is not being watched. ";

    private TwinFailure() {}

    /** How many twins are failed now. A structure has no summary, and a rope whose alerts are damaged has no alert. */
    public static long count(List<Summary> summaries, List<Alert> alerts) {
        return Stream.concat(
                        summaries.stream().filter(TwinFailure::isReport).map(Summary::asset),
                        alerts.stream()
                                .filter(alert -> alert.active() && alert.rule().equals(TwinRule.TWIN_FAILED.word()))
                                .map(Alert::asset))
                .distinct()
                .count();
    }

    private static boolean isReport(Summary summary) {
        return summary.governing().message().startsWith(STOPPED);
    }

    /** Raises an alert, and takes the asset's last status off the fleet. Nothing happens if the store has no asset. */
    public static void report(String id, Store store, String why, long now, Effects out) {
        AlertBook alerts = null;
        try {
            alerts = new AlertBook(store, id);
        } catch (UncheckedIOException
                | IndexOutOfBoundsException
                | NoSuchElementException
                | NegativeArraySizeException e) {
            // The alerts may be what is damaged. The status must change all the same.
        }
        report(id, Ledger.entries(store), alerts, why, now, out);
    }

    static void report(String id, List<Entry> ledger, @Nullable AlertBook alerts, String why, long now, Effects out) {
        if (ledger.isEmpty()) {
            return;
        }
        String message = STOPPED + why;
        if (alerts != null) {
            alerts.raiseOnly(
                    KEY,
                    Condition.Course.present(now, Severity.WARNING, 0, () -> Condition.Detail.of(message)),
                    now,
                    out::alerted);
        }
        List<Alert> open = alerts == null ? List.of() : alerts.open();
        out.summarised(withoutFigures(
                id, ledger, open.isEmpty() ? Severity.INFO : open.get(0).severity(), open.size(), message, now));
    }

    /** The status is unknown, unless something worse than a warning is known. */
    static Summary withoutFigures(String id, List<Entry> ledger, Severity worst, int alerts, String message, long now) {
        JsonNode asset = ledger.stream()
                .filter(Entry::isDefinition)
                .map(entry -> entry.body().path("asset"))
                .reduce(MissingNode.getInstance(), (earlier, later) -> later);
        return new Summary(
                id,
                asset.path("name").asText(id),
                asset.path("kind").asText(),
                asset.path("structure").asText(null),
                asset.path("simulated").asBoolean(),
                worst.above(Severity.WARNING) ? Status.of(worst) : Status.UNKNOWN,
                new TwinView.Governing("data", null, null, null, message),
                0,
                null,
                null,
                null,
                null,
                StrengthState.FAILED,
                null,
                null,
                false,
                null,
                null,
                false,
                false,
                false,
                null,
                alerts,
                null,
                null,
                Times.text(now));
    }
}
