package org.ropetwin.core.chain;

import org.jspecify.annotations.Nullable;

/**
 * Where a chain should next be measured, and by when.
 *
 * @param zone as a reader would name the place
 * @param positionM from the start of the asset, if it is known
 * @param by it may lie in the past
 * @param routine only the interval between measurements sets the date, and no trend brings it forward
 */
public record DiameterDue(
        String segment, String zone, @Nullable Double positionM, long by, boolean routine, String reason) {}
