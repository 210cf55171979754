package org.ropetwin.core.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.StatementReader;

/** One statement in an asset's ledger, numbered from 1. {@code body} is as the user wrote it, and {@code statement} what that says. */
public record Entry(int number, String id, long recorded, String by, JsonNode body, Statement statement) {
    public static Entry of(int number, String id, long recorded, String by, JsonNode body) {
        return new Entry(number, id, recorded, by, body, StatementReader.readEntry(body, recorded));
    }

    /** As it was written, for messages. */
    public String type() {
        return body.path("type").asText();
    }

    public boolean isDefinition() {
        return statement instanceof Statement.Definition;
    }
}
