package org.ropetwin.cli.pinned;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;

/** A service's answers about one asset up to a time in the past. Today's date has no bearing on them. */
public record PinnedAnswers(Served service, String asset, String channel, String until) {
    /** Those that rest on the readings and findings alone. */
    public void checkFigures(Pins pins) {
        pins.json("definition", service.get("/assets/" + asset).json());
        for (String question : List.of(
                "series?points=10&channel=" + channel + "&",
                "samples?limit=5&channel=" + channel + "&",
                "trend?points=5&",
                "cycles?",
                "residue?",
                "section?")) {
            pins.json(
                    question.substring(0, question.indexOf('?')),
                    service.get("/assets/" + asset + "/" + question + "to=" + until)
                            .json());
        }
        pins.text("twin-until", run("twin", asset, "--until", until));
    }

    /** Those that also say when things were recorded. The report is written into {@code folder}. */
    public void checkRecord(Pins pins, Path folder) {
        pins.json(
                "twin-until",
                service.get("/assets/" + asset + "/twin?to=" + until).json());
        pins.json("events", service.get("/assets/" + asset + "/events").json());
        pins.json(
                "alerts",
                service.get("/alerts?closed=true&asset=" + asset + "&to=" + until)
                        .json());
        Path page = folder.resolve("report.html");
        run("report", asset, "--until", until, "-o", page, "--json").json();
        pins.report(page);
    }

    Run run(Object... words) {
        return Run.ropetwin(Stream.concat(Stream.of(words), Stream.of("--to", service.url(), "--token", Served.TOKEN))
                .toArray());
    }
}
