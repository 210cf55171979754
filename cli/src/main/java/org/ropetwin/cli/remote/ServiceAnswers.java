package org.ropetwin.cli.remote;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.ropetwin.core.Json;
import org.ropetwin.core.question.Question;
import org.ropetwin.report.AnswerSource;

/** A service's answers as records. It may be of another release: fields that we do not know are skipped, and a list that it lacks is empty. */
public record ServiceAnswers(ServiceClient service) implements AnswerSource {
    private static final ObjectMapper LENIENT = Json.MAPPER.copy();

    static {
        JsonSetter.Value empty = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY);
        LENIENT.configOverride(List.class).setSetterInfo(empty);
        LENIENT.configOverride(Map.class).setSetterInfo(empty);
    }

    @Override
    public <A> A ask(String asset, Question<A> question) {
        return bind(service.ask(asset, question), question.answerType());
    }

    public static <A> A bind(JsonNode sent, Class<A> type) {
        try {
            return LENIENT.treeToValue(sent, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(
                    "The service's answer cannot be read. Use the same release of ropetwin as it does, or --json: "
                            + e.getOriginalMessage(),
                    e);
        }
    }
}
