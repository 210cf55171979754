package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** One statement in an asset's ledger, numbered from 1. {@code body} is as the user wrote it. */
public record Entry(int number, String id, long recorded, String by, JsonNode body) {
    /** What can be stated, besides the definition. */
    public static final List<String> TYPES = List.of(
            "damage",
            "inspection",
            "calibration",
            "exclusion",
            "curve",
            "replacement",
            "sensor-replacement",
            "retensioning",
            "retirement",
            "retraction");

    public String type() {
        return body.path("type").asText();
    }
}
