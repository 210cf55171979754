package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * What became of some samples. Each is counted under one heading.
 *
 * @param fresh their instants were free
 * @param repeated the same value was stored already
 * @param conflicting another value was, and it stands
 * @param unusable missing, or outside the channel's range
 */
public record SampleCounts(@JsonProperty("new") long fresh, long repeated, long conflicting, long unusable) {
    public static final SampleCounts NONE = new SampleCounts(0, 0, 0, 0);

    public SampleCounts plus(SampleCounts other) {
        return new SampleCounts(
                fresh + other.fresh,
                repeated + other.repeated,
                conflicting + other.conflicting,
                unusable + other.unusable);
    }

    public long total() {
        return fresh + repeated + conflicting + unusable;
    }
}
