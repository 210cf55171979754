package org.ropetwin.core.event;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.mooring.MooringLine;

/** Something that happened to one asset. A twin is a pure function of its events and the times they were recorded. */
public sealed interface Event {
    /** A block of one channel's readings. {@code upload} is the id of the ledger entry that they came by, if there is one. */
    record Readings(
            String channel, Samples samples, @Nullable String upload) implements Event {
        public Readings(String channel, Samples samples) {
            this(channel, samples, null);
        }
    }

    /** A rope tells its structure which of the structure's channels it uses from now on. */
    record Subscription(String asset, List<String> channels) implements Event {}

    /** All the values that a structure passes on of a channel for a period, corrected. They replace those passed on before. */
    record StructureValues(String structure, String channel, long from, long to, long[] times, double[] values)
            implements Event {}

    /** A line tells its structure how it has hung through time. With no stages it has no geometry, or has left the structure. */
    record LineGeometry(String asset, List<Stage> stages) implements Event {
        /** Stages are in time order and do not overlap. The line has its calibrated length. {@code breakingLoadN} is its weakest segment's. */
        public record Stage(long from, long to, MooringLine line, double breakingLoadN) {
            public Period period() {
                return new Period(from, to);
            }
        }
    }

    /**
     * What a structure's motion says of one line's tension in a period. It replaces all that was said of that period before.
     *
     * @param why the motion or the line gave less than {@link Grade#DYNAMIC}, in a sentence; else null
     * @param stations the static {@link TensionStation#MEAN} unless the grade is {@link Grade#NONE}, and the others only if it is {@link Grade#DYNAMIC}
     */
    record EstimatedTension(
            String structure,
            long from,
            long to,
            Grade grade,
            @Nullable String why,
            List<TensionStation> stations) implements Event {
        public enum Grade {
            NONE,
            MEAN_ONLY,
            DYNAMIC
        }
    }

    /** How much past motion a structure has yet to work through for a line. It is sent as a back-fill or a correction begins, now and then, and with 0 at its end. */
    record EstimatesPending(String structure, double seconds) implements Event {}

    /** Why the floater's position casts doubt on a line, or on its estimate; null once it no longer does. */
    record PositionDoubt(String structure, @Nullable String why) implements Event {}

    /** Why the structure cannot yet compare some of a line's mean tensions with its neighbours'; null once it has. */
    record MeansHeld(@Nullable String why) implements Event {}

    /** A stay tells its bridge who it is. {@code place} is null once it has left. */
    record StayJoined(String asset, @Nullable Place place) implements Event {
        /** {@code work} is when it was re-tensioned, replaced or retired. {@code source} says what gives its force. */
        public record Place(
                List<String> neighbours,
                @Nullable List<Double> drawing,
                List<Period> work,
                List<Period> newSensors,
                String source) {}
    }

    /** A stay's mean force in each hour of a period that has one. They replace all that was said of that period. Hours count from 1970. */
    record HourlyForces(String asset, long from, long to, long[] hours, double[] forcesN) implements Event {}

    /** What a bridge makes of one of its stays; null with no reference period. */
    record StayJudged(String structure, @Nullable StayStanding standing) implements Event {}

    /** A rope tells another whose daily damage it wants from now on: that of none, one or several of its segments. */
    record NeighbourRequest(String asset, List<Wanted> segments) implements Event {
        /** Unless it is {@code named}, a neighbour's only segment will do. */
        public record Wanted(String segment, boolean named) {}
    }

    /**
     * A segment's daily damage, or why there is none to give.
     *
     * @param perCycle what its curve makes of some standard cycles, in shares of its breaking load
     * @param kept how many of the days that were sent before still stand; these follow them
     */
    record NeighbourDamage(
            String asset,
            NeighbourRequest.Wanted wanted,
            @Nullable String problem,
            double breakingLoadN,
            double[] perCycle,
            int kept,
            byte[] days)
            implements Event {}

    /**
     * What a person or a program told the twin.
     *
     * @param request identifies the twin's {@link Reply}
     * @param by who said so
     * @param body as the user wrote it; its {@code type} is one of those in docs/events.md
     */
    record Statement(String request, String by, JsonNode body) implements Event {
        public static Statement of(String by, JsonNode body) {
            return new Statement(UUID.randomUUID().toString(), by, body);
        }

        private static final int LONGEST_NAME = 1000;

        /** Creates the asset, or changes its definition. */
        public static Statement define(String by, JsonNode asset) {
            // Here and not in the parser, since a stored definition must still load.
            if (asset.path("name").asText().length() > LONGEST_NAME) {
                throw new BadInputException("name: that of " + asset.path("id").asText() + " is over " + LONGEST_NAME
                        + " characters long. Shorten it");
            }
            return of(
                    by, Json.MAPPER.createObjectNode().put("type", "definition").set("asset", asset));
        }

        /** Changes nothing. Its reply shows that the twin has applied all that came before it. */
        public static Statement barrier() {
            return of("", Json.MAPPER.createObjectNode().put("type", "barrier"));
        }
    }

    /** Readings of a channel were refused, since no clock could be right that gave them this time. */
    record ImpossibleTime(String channel, long stamp) implements Event {}

    /** The outcome of a beam solve for one version of a segment's damage: a strength, or why there is none. */
    record Solved(
            String segment,
            String version,
            @Nullable Strength strength,
            @Nullable String failure) implements Event {}

    /**
     * What the lines of a structure, taken together, say about a lasting drop in this one's tension.
     *
     * @param risen the neighbours whose tension rose, and by what share; none if the drop stands alone
     * @param recovered the tension has come back
     * @param steady the neighbours that were seen not to rise
     * @param silent those with no data for that time
     * @param unseen how long before it the tension was not measured, in microseconds; 0 if it was seen to fall
     * @param withdrawn with more data, or corrected data, there is no such drop
     */
    record TensionDrop(
            long since,
            double beforeN,
            double afterN,
            Map<String, Double> risen,
            boolean recovered,
            @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> steady,
            @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> silent,
            long unseen,
            boolean withdrawn)
            implements Event {}
}
