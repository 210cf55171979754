package org.ropetwin.ingest.live.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.ingest.live.payload.ChannelReading;
import org.ropetwin.ingest.live.payload.JsonReadings;
import org.ropetwin.ingest.live.payload.Message;

/** Keeps what one message could not deliver, in pieces that fit a log record and can each be sent again. */
final class RefusalWriter {
    private static final int LARGEST_PAYLOAD = 1 << 19;
    private static final int EXCERPT_BYTES = 1 << 16;
    private static final int LONGEST_TEXT = 1000;
    private static final int BYTES_A_VALUE = 26;
    private static final int BYTES_AN_ITEM = 150;

    private record Cause(String asset, String reason, boolean denied) {}

    private final Message message;
    private final long arrival;
    final List<Refusals.Refusal> refusals = new ArrayList<>();

    RefusalWriter(Message message, long arrival) {
        this.message = message;
        this.arrival = arrival;
    }

    /** Keeps the bytes as they came. */
    void verbatim(Message part, String reason, boolean denied) {
        if (part.payload().length > LARGEST_PAYLOAD) {
            add(
                    part.asset(),
                    part.channel(),
                    Message.EXCERPT,
                    clip(reason) + " (only the start of its " + part.payload().length + " bytes is kept)",
                    Arrays.copyOf(part.payload(), EXCERPT_BYTES));
        } else {
            add(
                    part.asset(),
                    part.channel(),
                    (denied ? Message.DENIED : "") + part.format(),
                    clip(reason),
                    part.payload());
        }
    }

    /** {@code whole} says that nothing of the message was stored, and {@code labelled} that a mapping of labels read it. */
    void readings(List<Admission.Refused> refused, boolean whole, boolean labelled) {
        Map<Cause, List<ChannelReading>> causes = new LinkedHashMap<>();
        for (Admission.Refused one : refused) {
            causes.computeIfAbsent(
                            new Cause(
                                    one.reading().asset(),
                                    String.valueOf(one.why().getMessage()),
                                    one.denied()),
                            cause -> new ArrayList<>())
                    .add(one.reading());
        }
        // Sparkplug's aliases may mean something else by the time it is sent again, so it is kept decoded.
        boolean asItCame = (labelled || (whole && message.asset() != null))
                && message.payload().length <= LARGEST_PAYLOAD
                && !message.format().equals(Message.SPARKPLUG);
        if (asItCame && !causes.isEmpty()) {
            String reasons = causes.keySet().stream().map(Cause::reason).collect(Collectors.joining("; "));
            List<String> assets =
                    causes.keySet().stream().map(Cause::asset).distinct().toList();
            verbatim(
                    assets.size() == 1 ? message.about(assets.get(0)) : message,
                    reasons,
                    refused.get(0).denied());
        } else {
            causes.forEach(this::decoded);
        }
    }

    private void decoded(Cause cause, List<ChannelReading> readings) {
        List<ChannelReading> piece = new ArrayList<>();
        long bytes = 0;
        for (ChannelReading given : readings) {
            String unit = given.unit();
            ChannelReading reading = new ChannelReading(
                    given.asset(),
                    clip(given.channel()),
                    unit == null ? null : clip(unit),
                    given.rateHz(),
                    given.samples());
            // JSON may write a character as six bytes.
            int item = BYTES_AN_ITEM
                    + 6
                            * (reading.channel().length()
                                    + clip(String.valueOf(unit)).length());
            int each = reading.rateHz() > 0 ? BYTES_A_VALUE : item;
            int most = (LARGEST_PAYLOAD - item) / each;
            for (int from = 0; from < reading.samples().size(); from += most) {
                int to = Math.min(reading.samples().size(), from + most);
                long size = item + (long) each * (to - from);
                if (bytes + size > LARGEST_PAYLOAD) {
                    add(cause, piece);
                    piece.clear();
                    bytes = 0;
                }
                piece.add(reading.with(reading.samples().slice(from, to)));
                bytes += size;
            }
        }
        add(cause, piece);
    }

    private void add(Cause cause, List<ChannelReading> piece) {
        String channel = piece.get(0).channel();
        add(
                cause.asset,
                piece.stream().allMatch(reading -> reading.channel().equals(channel)) ? channel : null,
                (cause.denied ? Message.DENIED : "") + Message.READING,
                clip(cause.reason),
                JsonReadings.write(piece));
    }

    private void add(@Nullable String asset, @Nullable String channel, String format, String reason, byte[] payload) {
        refusals.add(new Refusals.Refusal(
                UUID.randomUUID().toString(),
                Times.text(arrival),
                message.source(),
                clip(message.topic()),
                asset == null ? null : clip(asset),
                channel == null ? null : clip(channel),
                format,
                reason,
                payload));
    }

    private static String clip(String text) {
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    }
}
