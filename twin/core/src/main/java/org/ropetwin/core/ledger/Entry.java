package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;

/** One statement in an asset's ledger, numbered from 1. {@code body} is as the user wrote it. */
public record Entry(int number, String id, long recorded, String by, JsonNode body) {
    public String type() {
        return body.path("type").asText();
    }
}
