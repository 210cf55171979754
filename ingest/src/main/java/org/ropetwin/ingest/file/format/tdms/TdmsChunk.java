package org.ropetwin.ingest.file.format.tdms;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.ropetwin.ingest.file.format.array.NumberType;

/** The layout that the raw data of a segment repeats: channel after channel, interleaved, or in DAQmx's buffers. */
final class TdmsChunk {
    /** The first value is {@code offset} bytes into the chunk. */
    private record Slot(TdmsObject channel, TdmsObject.Index index, long offset, long stride) {}

    private final List<Slot> slots = new ArrayList<>();
    private final ByteOrder order;
    private long bytes;
    private boolean possible = true;

    /** True if it is a table with one row for each instant, so that any number of whole rows makes sense. */
    private boolean inRows;

    TdmsChunk(Collection<TdmsObject> listed, boolean interleaved, ByteOrder order) {
        this.order = order;
        for (TdmsObject channel : listed) {
            TdmsObject.Index index = channel.index;
            if (channel.present && index != null && index.count() > 0) {
                slots.add(
                        new Slot(channel, index, bytes, Math.max(0, index.type().bytes())));
                bytes += index.bytes();
            }
        }
        if (slots.stream().anyMatch(slot -> slot.index.daqmx() != null)) {
            layOutBuffers();
        } else if (interleaved && slots.size() > 1) {
            interleave();
        }
    }

    private void interleave() {
        long row = slots.stream().mapToLong(Slot::stride).sum();
        long offset = 0;
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            possible &=
                    slot.stride > 0 && slot.index.count() == slots.get(0).index.count();
            slots.set(i, new Slot(slot.channel, slot.index, offset, row));
            offset += slot.stride;
        }
        inRows = true;
    }

    /** The buffers follow one another, each with as many rows as its channels have values. */
    private void layOutBuffers() {
        TdmsObject.Daqmx first = slots.get(0).index.daqmx();
        List<Integer> widths = first == null ? List.of() : first.widths();
        long[] rows = new long[widths.size()];
        for (Slot slot : slots) {
            TdmsObject.Daqmx place = slot.index.daqmx();
            if (place == null || !place.widths().equals(widths)) {
                possible = false;
                return;
            }
            rows[place.buffer()] = Math.max(rows[place.buffer()], slot.index.count());
        }
        long[] starts = new long[rows.length + 1];
        for (int i = 0; i < rows.length; i++) {
            starts[i + 1] = starts[i] + rows[i] * widths.get(i);
        }
        slots.replaceAll(slot -> {
            TdmsObject.Daqmx place = Objects.requireNonNull(slot.index.daqmx());
            return new Slot(
                    slot.channel, slot.index, starts[place.buffer()] + place.offset(), widths.get(place.buffer()));
        });
        bytes = starts[rows.length];
        inRows = rows.length == 1;
    }

    /** Gives each channel its values between {@code start} and {@code end}. False if they cannot be this layout. */
    boolean place(long start, long end, boolean cut) throws IOException {
        if (!possible || bytes <= 0) {
            return false;
        }
        long chunks = (end - start) / bytes;
        long rest = (end - start) % bytes;
        for (Slot slot : slots) {
            slot.channel.add(
                    slot.index,
                    new TdmsRuns.Run(start + slot.offset, slot.index.count(), slot.stride, order, chunks, bytes));
        }
        if (rest == 0) {
            return true;
        }
        if (!cut && !inRows) {
            return placeShorter(end - rest, rest);
        }
        for (Slot slot : slots) {
            long room = rest - slot.offset - slot.index.type().bytes();
            long whole = slot.stride == 0
                    ? (rest >= slot.offset + slot.index.bytes() ? slot.index.count() : 0)
                    : inRows ? rest / slot.stride : room < 0 ? 0 : room / slot.stride + 1;
            long count = Math.min(slot.index.count(), whole);
            slot.channel.add(slot.index, new TdmsRuns.Run(end - rest + slot.offset, count, slot.stride, order, 1, 0));
            slot.channel.plannedLength += inRows ? 0 : slot.index.count() - count;
        }
        return cut || rest % slots.get(0).stride == 0;
    }

    /** A segment that was closed properly may end in a chunk in which every channel has the same, smaller, number of values. */
    private boolean placeShorter(long start, long rest) throws IOException {
        long row = slots.stream().mapToLong(Slot::stride).sum();
        if (slots.stream()
                        .anyMatch(slot -> slot.stride == 0
                                || slot.index.daqmx() != null
                                || slot.index.type().number() == NumberType.FLOAT80
                                || slot.index.count() != slots.get(0).index.count())
                || rest % row != 0) {
            return false;
        }
        long position = start;
        for (Slot slot : slots) {
            slot.channel.add(slot.index, new TdmsRuns.Run(position, rest / row, slot.stride, order, 1, 0));
            position += rest / row * slot.stride;
        }
        return true;
    }
}
