package org.ropetwin.core.question;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.BalanceView;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.core.view.TwinView;

/**
 * Something to ask of a twin. Asking never changes it.
 *
 * @param <A> its answer
 */
public sealed interface Question<A> {
    /** The twin as it stands. */
    static Question<TwinView> present() {
        return new Figures(When.NOW);
    }

    /** The names that routes and the questions topic know them by. */
    enum Kind {
        TWIN,
        SERIES,
        SAMPLES,
        CYCLES,
        TREND,
        RESIDUE,
        SECTION,
        EVENTS,
        ALERTS,
        WHAT_IF,
        COUNTS,
        UPLOADS,
        STRUCTURE,
        LOST_LINES
    }

    /** The period asked about, as it was known at {@code asOf}; as it is known now if that is null. */
    record When(Period period, @Nullable Long asOf) {
        public static final When NOW = new When(Period.ALL, null);
    }

    When when();

    Class<A> answerType();

    /** The status and all figures. */
    record Figures(When when) implements Question<TwinView> {
        @Override
        public Class<TwinView> answerType() {
            return TwinView.class;
        }
    }

    /** A channel for drawing. With none named, the one that governs. */
    record Series(When when, @Nullable String channel, int points) implements Question<Answers.Series> {
        @Override
        public Class<Answers.Series> answerType() {
            return Answers.Series.class;
        }
    }

    /** A page of samples. {@code misdated} asks for those that were kept aside for a wrong clock. */
    record SamplePage(When when, @Nullable String channel, int limit, boolean misdated)
            implements Question<Answers.SamplePage> {
        @Override
        public Class<Answers.SamplePage> answerType() {
            return Answers.SamplePage.class;
        }
    }

    record Cycles(When when, @Nullable String segment) implements Question<Answers.CycleMatrix> {
        @Override
        public Class<Answers.CycleMatrix> answerType() {
            return Answers.CycleMatrix.class;
        }
    }

    record Trend(When when, @Nullable String segment, int points) implements Question<Answers.DamageTrend> {
        @Override
        public Class<Answers.DamageTrend> answerType() {
            return Answers.DamageTrend.class;
        }
    }

    record Residue(When when, @Nullable String segment) implements Question<Answers.Residue> {
        @Override
        public Class<Answers.Residue> answerType() {
            return Answers.Residue.class;
        }
    }

    record Section(When when, @Nullable String segment) implements Question<Answers.Section> {
        @Override
        public Class<Answers.Section> answerType() {
            return Answers.Section.class;
        }
    }

    /** What would become of a block if it were stored now. */
    record Counts(String channel, Samples samples) implements Question<SampleCounts> {
        /** So that the question fits a record of its topic. */
        public static final int MOST_SAMPLES = 16_384;

        @Override
        public When when() {
            return When.NOW;
        }

        @Override
        public Class<SampleCounts> answerType() {
            return SampleCounts.class;
        }
    }

    /** A structure's channels, as they would be after some statements. */
    record Structure(When when, List<JsonNode> events) implements Question<StructureView> {
        public Structure(When when) {
            this(when, List.of());
        }

        public static Structure preview(List<JsonNode> events) {
            return new Structure(When.NOW, events);
        }

        @Override
        public Class<StructureView> answerType() {
            return StructureView.class;
        }
    }

    /**
     * The part of a ledger that bears on some files, which stays short however many uploads there have been: the entries whose id
     * has this start, the uploads that stand and have one of the hashes, the newest for each way in which a file of one of the
     * names was read, the newest of all, and the exclusions and withdrawals.
     */
    record Uploads(String idStart, List<String> hashes, List<String> names) implements Question<Answers.Events> {
        @Override
        public When when() {
            return When.NOW;
        }

        @Override
        public Class<Answers.Events> answerType() {
            return Answers.Events.class;
        }
    }

    /** A floater without some of its lines. {@code forceN} is along x and y; with none, it is the force that the floater's position shows. */
    record LostLines(When when, List<String> lost, List<Double> forceN) implements Question<BalanceView.Loss> {
        @Override
        public Class<BalanceView.Loss> answerType() {
            return BalanceView.Loss.class;
        }
    }

    record Events(When when) implements Question<Answers.Events> {
        @Override
        public Class<Answers.Events> answerType() {
            return Answers.Events.class;
        }
    }

    record Alerts(When when, boolean closedToo) implements Question<Answers.Alerts> {
        @Override
        public Class<Answers.Alerts> answerType() {
            return Answers.Alerts.class;
        }
    }

    /**
     * The twin before and after some suppositions.
     *
     * @param events statements to try, as their author wrote them
     * @param fatigue another curve for {@code segment}, with the keys of an asset's {@code fatigue}
     */
    record WhatIf(
            When when,
            List<JsonNode> events,
            @Nullable Double years,
            @Nullable Integer broken,
            @Nullable String segment,
            @Nullable JsonNode fatigue,
            @Nullable Storm storm,
            @Nullable Extension extension)
            implements Question<Answers.Comparison> {
        /** More service: so many years past the design life, or past today if that is later; or until a time. */
        public record Extension(
                @Nullable Double years, @Nullable Long until, List<Planned> planned) {}

        /** A recorded period, so many times again. */
        public record Storm(Period period, int times) {}

        /** What recording these statements would do. */
        public static WhatIf preview(List<JsonNode> events) {
            return new WhatIf(When.NOW, events, null, null, null, null, null, null);
        }

        @Override
        public Class<Answers.Comparison> answerType() {
            return Answers.Comparison.class;
        }
    }

    /**
     * Reads a query string or a body. Numbers and flags may be given as text.
     *
     * @throws org.ropetwin.mechanics.BadInputException naming the parameter that is wrong
     */
    @JsonCreator
    static Question<?> read(@JsonProperty("kind") Kind kind, @JsonProperty("parameters") JsonNode parameters) {
        return Query.read(kind, new Fields("", parameters));
    }

    /** The same from names and values in turn. */
    static Question<?> of(Kind kind, String... parameters) {
        ObjectNode object = Json.MAPPER.createObjectNode();
        for (int i = 0; i < parameters.length; i += 2) {
            object.put(parameters[i], parameters[i + 1]);
        }
        return read(kind, object);
    }

    /** What {@link #read} reads back as this question. */
    @JsonValue
    default Query query() {
        return Query.of(this);
    }
}
