package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ropetwin.cli.remote.ServiceClient;

/** A structure's page, and uploads in the ledger. */
abstract class StructureJobs extends Visit {
    private static final String NAME = "Sør / fjord (B)";
    private static final String ROUTE = ServiceClient.path("/structures/%s", NAME);

    StructureJobs(Site site, Browser browser) {
        super(site, browser);
    }

    @Test
    void definesAStructureUndoesItsUploadAndWithdrawsAPeriod() {
        site.define(
                "fjord",
                Ropes.stay("fjord") + "  air: {measures: temperature, from: structure}\nstructure: " + NAME + "\n");
        open("/assets/fjord")
                .press(NAME)
                .sees("h1", NAME)
                .sees("#ropes", "fjord")
                .press("Add them in its definition");
        browser.enter("Definition, in YAML", "{kind: bridge, channels: {air: {measures: temperature, unit: degC}}}")
                .press("Save")
                .sees("main", "Saved.");
        site.post(ROUTE + "/files?name=day.csv", """
                time,air,fjord
                2024-03-01T00:00:00Z,4,1000
                2024-03-01T00:00:01Z,5,2000
                2024-03-01T00:00:02Z,6,1000
                """);
        browser.press("Overview")
                .sees("#figures", "6 °C")
                .counts("#readings canvas", 1)
                .isAccessible();

        browser.press("Ledger")
                .sees("#uploads", "day.csv", "for 1 rope", "6 0 0 0")
                .isAccessible();
        browser.press("Undo…")
                .enter("Reason", "The wrong zone")
                .press("Preview")
                .sees("#preview", "fjord", "was 3")
                .isAccessible();
        browser.press("Record it").sees("#uploads", "Retracted").sees("#ledger", "of the upload of day.csv");
        assertThat(site.twin("fjord").path("samples").asInt(-1)).isZero();
        browser.press("Bring back…")
                .enter("Reason", "It was right")
                .press("Preview")
                .press("Record it")
                .sees("#uploads", "Undo…");
        assertThat(site.twin("fjord").path("samples").asInt()).isEqualTo(3);

        browser.press("Correct")
                .press("Withdrawal")
                .enter("Whose readings", "all")
                .enter("From (UTC)", "2024-03-01T00:00:01")
                .press("Preview")
                .sees("#preview", "was 3")
                .isAccessible()
                .press("Record it")
                .counts("#preview", 0);
        assertThat(site.twin("fjord").path("samples").asInt()).isEqualTo(1);
        open("/assets/fjord/sensors").sees("main", "from the structure " + NAME);
    }
}
