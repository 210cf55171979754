package org.ropetwin.cli.remote;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.output.Output;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Display;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.report.AnswerSource;

/** A service's answers as records. It may be of another release: fields that we do not know are skipped, and a list that it lacks is empty. */
public record ServiceAnswers(ServiceClient service) implements AnswerSource {
    private static final ObjectMapper LENIENT = ((JsonMapper) Json.MAPPER.copy())
            .rebuild()
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .build();

    static {
        JsonSetter.Value empty = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY);
        LENIENT.configOverride(List.class).setSetterInfo(empty);
        LENIENT.configOverride(Map.class).setSetterInfo(empty);
    }

    /** What became of a definition or a statement. */
    public record Receipt(Reply.Outcome outcome, @Nullable String id, List<String> warnings) {}

    /** The fleet's rows. */
    record Assets(List<Summary> assets) {}

    record StructureList(List<StructureRow> structures) {}

    record StructureRow(
            String name,
            String kind,
            boolean defined,
            List<String> channels,
            List<String> assets,
            @Nullable String zone,
            Display.@Nullable ForceUnit forceUnit) {}

    @Override
    public boolean hasTwinOfStructure(String name) {
        try {
            return bind(service.get("/structures"), StructureList.class).structures().stream()
                    .anyMatch(
                            structure -> structure.defined() && structure.name().equals(name));
        } catch (BadInputException earlierRelease) {
            // Its structures are only names, and it has no such route.
            return false;
        }
    }

    /** How the people of a structure read times and forces. An earlier release does not say. */
    public Display display(@Nullable String structure) {
        return structure == null || !hasTwinOfStructure(structure)
                ? Display.USUAL
                : bind(service.get("/structures"), StructureList.class).structures().stream()
                        .filter(row -> row.name().equals(structure) && row.zone() != null && row.forceUnit() != null)
                        .findFirst()
                        .map(row -> new Display(ZoneId.of(row.zone()), Objects.requireNonNull(row.forceUnit())))
                        .orElse(Display.USUAL);
    }

    public List<Summary> assets() {
        return bind(service.get("/assets"), Assets.class).assets();
    }

    /** Passes its warnings on. */
    public static Receipt receipt(JsonNode sent, Output output) {
        Receipt receipt = bind(sent, Receipt.class);
        receipt.warnings().forEach(output::warn);
        return receipt;
    }

    @Override
    public <A> A ask(String asset, Question<A> question) {
        A answer = bind(service.ask(asset, question), question.answerType());
        // Only the first release leaves this out.
        if (answer instanceof TwinView twin && twin.strength().residualSegment() == null) {
            throw new IllegalStateException(
                    "The service is of an earlier release, whose answers lack figures that this report needs. Upgrade it, or take the report from its Report tab");
        }
        return answer;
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
