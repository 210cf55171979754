package org.ropetwin.core.fold;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;

/** The sum of each fold of a signal over one stretch. One that was stored is decoded only when it is asked for. */
public final class Sums {
    private final List<Fold<?>> folds;
    private final long time;
    private final boolean inFull;
    private final @Nullable Sum<?>[] sums;
    private final byte[] @Nullable [] stored;

    /** Empty, with the settings that hold at a time. */
    public Sums(List<Fold<?>> folds, long time, boolean inFull) {
        this.folds = folds;
        this.time = time;
        this.inFull = inFull;
        sums = new Sum<?>[folds.size()];
        stored = new byte[folds.size()][];
    }

    /** Empty, and with these settings. */
    public Sums blank() {
        return new Sums(folds, time, false);
    }

    private int indexOf(Class<?> type) {
        for (int i = 0; i < sums.length; i++) {
            if (folds.get(i).type() == type) {
                return i;
            }
        }
        throw new IllegalArgumentException("No mechanism keeps a " + type.getSimpleName() + " of this channel");
    }

    private Sum<?> at(int index) {
        Sum<?> sum = sums[index];
        if (sum == null) {
            byte[] bytes = stored[index];
            sum = bytes == null
                    ? folds.get(index).start(time, inFull)
                    : folds.get(index).read(new ByteReader(bytes), time);
            sums[index] = sum;
        }
        return sum;
    }

    public <S extends Sum<S>> S get(Class<S> type) {
        return type.cast(at(indexOf(type)));
    }

    public void add(long[] times, double[] values, int size) {
        for (int i = 0; i < sums.length; i++) {
            at(i).add(times, values, size);
        }
    }

    public void keepOut(long when, double value) {
        for (int i = 0; i < sums.length; i++) {
            at(i).keepOut(when, value);
        }
    }

    public void join(Sums later) {
        folds.forEach(fold -> join(fold, later));
    }

    private <S extends Sum<S>> void join(Fold<S> fold, Sums later) {
        get(fold.type()).join(later.get(fold.type()));
    }

    /** Takes those that the other has in place of its own. */
    public void replace(Sums counted) {
        for (int i = 0; i < counted.sums.length; i++) {
            sums[indexOf(counted.folds.get(i).type())] = counted.at(i);
        }
    }

    public void write(ByteWriter out) {
        out.number(sums.length);
        for (int i = 0; i < sums.length; i++) {
            byte[] bytes = stored[i];
            if (bytes == null || sums[i] != null) {
                ByteWriter own = new ByteWriter();
                at(i).write(own);
                bytes = own.toArray();
            }
            out.text(folds.get(i).name()).bytes(bytes);
        }
    }

    /** A fold that was not stored stays empty until it is counted. One that no mechanism keeps any more is left out. */
    public void read(ByteReader in) {
        for (int left = in.count(); left > 0; left--) {
            restore(in.text(), in.bytes());
        }
    }

    public void restore(String name, byte[] bytes) {
        for (int i = 0; i < sums.length; i++) {
            if (folds.get(i).name().equals(name)) {
                stored[i] = bytes;
            }
        }
    }
}
