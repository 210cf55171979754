package org.ropetwin.ingest.live.payload;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.BadInputException;

/**
 * Follows the Sparkplug nodes of one bridge or token, to know when a birth may have been missed: after a death, a step in
 * {@code seq} or a lost connection. An alias may mean another metric after that.
 */
public final class SparkplugWatch {
    /** How a bridge reaches the nodes. */
    public interface Link {
        /** Whether all messages of the node {@code group/node} arrive, without which its {@code seq} skips anyway. */
        boolean hearsAll(String node);

        /** Whether the node's births may be relied on after our restart, if the broker kept our session and has no death in it. */
        boolean resumes(String node);

        /** Sends a node a command, if that is allowed, and says whether it did. */
        boolean command(String topic, byte[] payload);
    }

    /** Births from before {@code since} may be out of date. */
    public record Doubt(long since, String why) {}

    /**
     * What is known of a message's sender. If the message is a birth, it can explain data that was set aside.
     *
     * @param connectedSince no death and no lost connection came after this, so aliases that are as before held throughout
     * @param vouchedSince from when the data is known to have had this birth's aliases, even if they are new
     */
    public record Standing(@Nullable Doubt doubt, long connectedSince, long vouchedSince, Runnable askForBirth) {}

    /** What carries over a restart. {@code doubts} are by device, and the node's own is under the empty name. */
    public record Kept(long seq, long bdSeq, Map<String, Doubt> doubts) {}

    private static final long UNKNOWN = SparkplugPayload.ABSENT;
    private static final long ASK_EVERY = 30 * Times.SECOND;
    private static final String NOT_CONNECTED = "the bridge was not connected";

    /** Stands for the nodes that have not been heard. */
    private static final String UNHEARD = "";

    /** A {@code seq} that has fallen below this, by no short way round, was more likely set back by a birth. */
    private static final int JUST_BORN = 16;

    private static final int MOST_NODES = 10_000;
    private static final int MOST_DEAD_DEVICES = 1000;

    private static final class Node {
        private final Map<String, Doubt> doubts = new HashMap<>();
        private long seq = UNKNOWN;
        private long bdSeq = UNKNOWN;
        private long connectedSince;
        private long unbrokenSince;
        private long vouchedSince = Times.END;
        private long asked = Times.DAWN;
        private long heard;
        private boolean restored;

        /** Why the next message starts anew, if it does. */
        private @Nullable String cutOff;

        /** Whether the data since {@link #unbrokenSince} is of a session whose birth never came. */
        private boolean unborn;

        void doubt(long now, String why) {
            doubts.clear();
            doubts.put("", new Doubt(now, why));
            unbrokenSince = now;
            vouchedSince = Times.END;
        }
    }

    private final @Nullable Link link;
    private final Map<String, Node> nodes = new HashMap<>();

    /** Whether the broker may ever have had no session of ours, in which to keep a death. */
    private boolean interrupted;

    private long changes;

    /** With no link, the nodes are connected to us, and each connection begins with a birth. */
    public SparkplugWatch(@Nullable Link link) {
        this.link = link;
    }

    public synchronized void connectionLost() {
        if (!interrupted || nodes.values().stream().anyMatch(node -> node.cutOff == null)) {
            changes++;
        }
        interrupted = true;
        nodes.values().forEach(node -> node.cutOff = "the bridge lost its connection");
    }

    /** Rises whenever the doubts change. */
    public synchronized long changes() {
        return changes;
    }

    /** Each {@code seq} is known only if this is the {@code last} word before a stop. */
    public synchronized Map<String, Kept> kept(boolean last) {
        Map<String, Kept> kept = new TreeMap<>();
        if (interrupted) {
            kept.put(UNHEARD, new Kept(UNKNOWN, UNKNOWN, Map.of()));
        }
        nodes.forEach((name, node) -> kept.put(
                name,
                node.cutOff == null
                        ? new Kept(last ? node.seq : UNKNOWN, node.bdSeq, Map.copyOf(node.doubts))
                        : new Kept(UNKNOWN, node.bdSeq, Map.of("", new Doubt(node.heard + 1, node.cutOff)))));
        return kept;
    }

    /** {@code now} is later than any birth so far. */
    public synchronized void restore(Map<String, Kept> kept, long now) {
        changes++;
        kept.forEach((name, before) -> {
            if (name.equals(UNHEARD)) {
                interrupted = true;
                return;
            }
            Node node = new Node();
            node.seq = before.seq();
            node.bdSeq = before.bdSeq();
            node.doubts.putAll(before.doubts());
            node.restored = true;
            node.heard = now;
            nodes.put(name, node);
        });
    }

    /** Takes each message of the nodes, in the order of arrival. */
    public synchronized Standing see(Message message, long now) {
        String[] levels = message.topic().split("/", -1);
        if (levels.length < 4 || levels[2].endsWith("CMD")) {
            return new Standing(null, Times.END, Times.END, () -> {});
        }
        String name = levels[1] + "/" + levels[3];
        String device = levels.length > 4 ? levels[4] : "";
        SparkplugPayload payload = readable(message.payload());
        Node node = node(name, now);
        node.heard = now;
        if (levels[2].equals("NDEATH")) {
            // A broker may tell of an old connection's end after the new one's birth.
            if (payload.bdSeq() == UNKNOWN
                    || node.bdSeq == UNKNOWN
                    || payload.bdSeq() == node.bdSeq
                    || node.unborn
                    || node.restored) {
                node.cutOff = "the node's death was announced";
            }
        } else if (levels[2].equals("NBIRTH")) {
            born(node, payload, now);
        } else {
            follow(name, node, payload.seq, now);
            if (levels[2].equals("DDEATH") && node.doubts.size() < MOST_DEAD_DEVICES) {
                node.doubts.put(device, new Doubt(now, "the device's death was announced"));
            } else if (levels[2].equals("DDEATH")) {
                node.doubt(now, "many devices' deaths were announced");
            }
        }
        Doubt latest = node.doubts.get("");
        if (levels[2].endsWith("DEATH") || (latest != null && latest.since() == now)) {
            changes++;
        }
        return new Standing(
                node.doubts.getOrDefault(device, node.doubts.get("")),
                node.connectedSince,
                node.vouchedSince,
                () -> ask(levels[1], levels[3], node, now));
    }

    private Node node(String name, long now) {
        if (nodes.size() >= MOST_NODES && !nodes.containsKey(name)) {
            nodes.clear();
            interrupted = true;
        }
        Node node = nodes.computeIfAbsent(name, unused -> {
            Node unheard = new Node();
            unheard.cutOff = link == null || (!interrupted && link.resumes(name)) ? null : NOT_CONNECTED;
            unheard.unbrokenSince = now;
            unheard.connectedSince = now;
            return unheard;
        });
        if (node.restored && node.connectedSince == 0) {
            node.connectedSince = now;
            node.unbrokenSince = now;
        }
        if (node.cutOff != null) {
            node.doubt(now, node.cutOff);
            node.cutOff = null;
            node.connectedSince = now;
            node.seq = UNKNOWN;
            node.restored = false;
            node.unborn = true;
        }
        return node;
    }

    private void born(Node node, SparkplugPayload payload, long now) {
        boolean numbered = node.bdSeq != UNKNOWN && payload.bdSeq() != UNKNOWN;
        boolean missedSession = numbered ? payload.bdSeq() != node.bdSeq : node.unborn;
        // A broker tells of a session's end, so with no death this birth is of the same session as the data before it.
        boolean vouches = link != null && (missedSession || node.asked >= node.unbrokenSince);
        long since = node.unbrokenSince;
        node.doubt(now, "the node was born again");
        node.vouchedSince = vouches ? since : Times.END;
        node.seq = payload.seq;
        node.bdSeq = payload.bdSeq();
        node.unborn = false;
        node.restored = false;
        node.asked = Times.DAWN;
    }

    private void follow(String name, Node node, long seq, long now) {
        boolean counted = link == null || link.hearsAll(name);
        // A number that comes twice is a copy, or from a node that does not count.
        boolean follows = node.seq != UNKNOWN && (seq == (node.seq + 1) % 256 || (seq == node.seq && !node.restored));
        if (node.restored && !follows) {
            // Data at QoS 0 does not wait for us, so a step forward is to be expected.
            boolean setBack = seq != UNKNOWN
                    && seq < JUST_BORN
                    && seq <= node.seq
                    && (seq > 0 || node.seq > 0)
                    && node.seq < 256 - 4 * JUST_BORN;
            if (setBack) {
                node.doubt(now, "its seq went from " + node.seq + " back to " + seq + " while " + NOT_CONNECTED);
            } else if (link == null || !link.resumes(name)) {
                node.doubt(now, NOT_CONNECTED);
            }
            node.unborn = true;
        } else if (counted && seq != UNKNOWN && node.seq != UNKNOWN && !follows) {
            node.doubt(now, "its seq went from " + node.seq + " to " + seq);
        }
        node.restored = false;
        node.seq = seq != UNKNOWN ? seq : node.seq;
    }

    private synchronized void ask(String group, String name, Node node, long now) {
        if (link != null
                && now - node.asked >= ASK_EVERY
                && link.command(Sparkplug.ROOT + group + "/NCMD/" + name, SparkplugPayload.rebirth(now / 1000))) {
            node.asked = now;
        }
    }

    /** A payload that cannot be read is refused elsewhere. Here it has no numbers. */
    private static SparkplugPayload readable(byte[] payload) {
        try {
            return new SparkplugPayload(payload);
        } catch (BadInputException e) {
            return new SparkplugPayload(new byte[0]);
        }
    }
}
