package org.ropetwin.cli.pinned;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Documents;
import org.ropetwin.testing.Outside;

/** What the service answers about the examples stays as it is pinned. */
class PinnedServiceIT {
    private static final Example STAY = Example.STAY;

    @Test
    void aStayAndAFleetSheet(@TempDir Path folder) throws IOException {
        try (Served service = Served.start(folder);
                Pins pins = new Pins("service")) {
            PinnedAnswers answers = new PinnedAnswers(service, STAY.id, STAY.loadChannel, "2026-01-12T06:04:00Z");
            answers.run("replay", STAY.record(folder), "--asset", STAY.asset(), "--json")
                    .json();
            for (JsonNode statement : Documents.parse(STAY.statements.getBytes(UTF_8), "statements")) {
                service.post("/assets/" + STAY.id + "/events", statement).json();
                // An alert's audit shows the order in which solves and statements came.
                await().atMost(Served.PATIENCE)
                        .until(() -> !service.twin(STAY.id).path("settling").asBoolean());
            }
            await().atMost(Served.PATIENCE)
                    .until(() -> service.get("/assets")
                            .json()
                            .at("/assets/0/status")
                            .asText()
                            .equals("discard"));

            answers.checkFigures(pins);
            answers.checkRecord(pins, folder);
            pins.json("assets", service.get("/assets").json());
            JsonNode whatIf = service.post("/assets/" + STAY.id + "/what-if", "{broken: 2, years: 1}")
                    .json();
            // These count the days from the record's end until today.
            whatIf.withObject("/before").remove(List.of("unknowns", "notes"));
            whatIf.withObject("/after").remove(List.of("unknowns", "notes"));
            pins.json("what-if", whatIf);
            pins.text(
                    "what-if", withoutBudget(answers.run("what-if", STAY.id, "--curve", "en-1993-1-11-spiral-strand")));
            pins.text("events", answers.run("events", STAY.id));
            pins.text("alerts", answers.run("alerts", "list"));
            pins.text("assets", withoutBudget(answers.run("assets", "list")));

            pins.text(
                    "fleet-import",
                    answers.run("assets", "import", Outside.root().resolve("examples/fleet.csv")));
            pins.text("fleet-export.csv", service.get("/fleet/export").body());
        }
    }

    /** The life budget runs until today. It is the only figure there of one or more with an exponent. */
    private static Run withoutBudget(Run run) {
        return new Run(run.exit(), run.out().replaceAll("\\d\\.\\d+e\\+\\d\\d", "(grows)"), run.err());
    }
}
