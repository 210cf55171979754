package org.ropetwin.core.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Value;

class QuestionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TWIN    | {"from":"2026-01-01T00:00:00.000001Z","to":"2026-02-01T00:00:00Z","asOf":"2026-03-01T00:00:00Z"}
            SERIES  | {"channel":"T","points":7}
            SAMPLES | {"channel":"T","limit":9,"misdated":true}
            CYCLES  | {"segment":"top"}
            TREND   | {"segment":"top","points":3}
            RESIDUE | {"segment":"top"}
            SECTION | {"segment":"top"}
            EVENTS  | {}
            ALERTS  | {"closed":true}
            WHAT_IF | {"events":[{"type":"retirement"}],"years":2.5,"broken":1,"segment":"top","fatigue":{"curve":"x"}}
            WHAT_IF | {"events":[],"storm":{"from":"2026-01-01T00:00:00Z","to":"2026-01-02T00:00:00Z","times":2}}
            """)
    void aQuestionIsWrittenAsItWasRead(String kind, String parameters) throws IOException {
        String json = "{\"kind\":\"" + kind + "\",\"parameters\":" + parameters + "}";
        Question<?> question = Json.MAPPER.readValue(json, Question.class);
        assertThat(Json.MAPPER.readTree(Json.bytes(question))).isEqualTo(Json.MAPPER.readTree(json));
    }

    @Test
    void evidenceKeepsItsJson() throws IOException {
        String json = "[1.0,3,\"a\",true,[\"b\"],{\"c\":0.5}]";
        assertThat(Json.MAPPER.writeValueAsString(Json.MAPPER.readValue(json, Value[].class)))
                .isEqualTo(json);
    }
}
