package org.ropetwin.cli.checker;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The routes of docs/api.md that the checker reads. {@code get} gives the body for a path below /api/v1. */
public record PublicApi(UnaryOperator<String> get) {
    static final ObjectMapper JSON = new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    record Twin(long samples, PlainFatigue.Sum fatigue, Strength strength) {}

    record Strength(String state, int broken) {}

    record Samples(List<String> time, double[] raw, double[] value, List<String> flag, String next) {}

    record Alerts(List<Revision> alerts, String next) {}

    /** An alert, as of one of its revisions. */
    record Revision(
            String id,
            int revision,
            String asset,
            String rule,
            String severity,
            String state,
            String occurred,
            Evidence evidence,
            boolean announce) {
        String name() {
            return id + " revision " + revision;
        }
    }

    record Evidence(double tensionN) {}

    Twin twin(String asset) {
        return read("/assets/" + asset + "/twin", Twin.class);
    }

    /** {@code from} is null for the first page of all. */
    Samples samples(String asset, Instant from) {
        return read(
                "/assets/" + asset + "/samples?channel=T&limit=50000" + (from == null ? "" : "&from=" + from),
                Samples.class);
    }

    List<Revision> alerts(String asset) {
        return read("/alerts?closed=true&asset=" + asset, Alerts.class).alerts();
    }

    List<Revision> revisions(String asset) {
        List<Revision> all = new ArrayList<>();
        for (String query = ""; query != null; ) {
            Alerts page = read("/assets/" + asset + "/history/alerts" + query, Alerts.class);
            all.addAll(page.alerts());
            query = page.next() == null ? null : "?from=" + page.next();
        }
        return all;
    }

    private <T> T read(String path, Class<T> type) {
        try {
            return JSON.readValue(get.apply(path), type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
