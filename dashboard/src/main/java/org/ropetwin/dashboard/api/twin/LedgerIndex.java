package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.Events.Entry;

/** One twin's ledger by id, for following a retraction back to what it is about. */
final class LedgerIndex {
    /** The keys that tie an entry to others, in this ledger and in other twins'. */
    record Ties(
            @Nullable String of,
            @Nullable String structure,
            @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> assets) {}

    static final Question.Events QUESTION = new Question.Events(Question.When.NOW);

    private final Map<String, Entry> entries = new HashMap<>();

    LedgerIndex(Answers.Events ledger) {
        ledger.events().forEach(entry -> entries.put(entry.id(), entry));
    }

    static Ties ties(Entry entry) {
        return Json.MAPPER.convertValue(entry.body(), Ties.class);
    }

    Optional<Entry> entry(String id) {
        return Optional.ofNullable(entries.get(id));
    }

    /** The entry itself or, for a retraction of any depth, the one that the first retraction undid. */
    Optional<Entry> origin(String id) {
        return entry(id).flatMap(entry -> {
            String of = ties(entry).of();
            return of == null ? Optional.of(entry) : origin(of);
        });
    }
}
