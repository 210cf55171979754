package org.ropetwin.cli.checker;

import java.util.List;
import java.util.function.IntFunction;

/**
 * What one rope's senders have had acknowledged.
 *
 * @param block the tensions of a block by its number, in newtons. They are made again when asked for, so a long run needs
 *     no more memory than a short one
 * @param closings for each time that a person closed the overload alert, the number of samples sent by then
 * @param broken wires, all at one place and time
 */
public record Sent(String asset, int blocks, IntFunction<double[]> block, List<Long> closings, int broken) {
    public long samples() {
        return (long) blocks * Stay.BLOCK;
    }
}
