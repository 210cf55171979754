package org.ropetwin.cli.browser;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.Outside;

/** A floater whose lines have no load cells. */
abstract class FloaterJobs extends Visit {
    private static final Path EXAMPLES = Outside.root().resolve("examples/floater");

    FloaterJobs(Site site, Browser browser) {
        super(site, browser);
    }

    @Test
    void itsMotionShowsAsATrackAndAsTensionAlongEachLine() throws IOException {
        open("/new-structure")
                .enter("Name", "Turbine 1")
                .enter("Definition, in YAML", Files.readString(EXAMPLES.resolve("floater.yaml")))
                .press("Save")
                .sees("h1", "Turbine 1");
        for (String line : List.of("west", "north", "south")) {
            site.define(line, Files.readString(EXAMPLES.resolve("line-" + line + ".yaml")));
        }
        site.post("/structures/Turbine%201/files?name=motion.csv", Files.readAllBytes(EXAMPLES.resolve("motion.csv")));
        await().atMost(Served.PATIENCE)
                .until(() -> site.twin("west").path("samples").asInt() == 2 * 829);
        open("/assets/west").sees("main", "Tension estimated from motion", "The line in profile");
        open("/structures/Turbine%201")
                .sees("#plan", "watch circle", "m from rest", "west")
                .sees("#profiles", "at the fairlead", "estimated")
                .counts("#profiles .profile", 3)
                .isAccessible();
        browser.press("What if")
                .click("[name=lost-2]")
                .enter("Steady force along x", "2 MN")
                .press("Work it out")
                .sees("#preview", "from 20.5 m to 799 m", "3,015 kN")
                .isAccessible();
    }
}
