package org.ropetwin.ingest.live.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.live.Mutations;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.bridge.BridgeTest;
import org.ropetwin.ingest.live.payload.BinaryBlock;
import org.ropetwin.ingest.live.payload.DecodedReadings;
import org.ropetwin.ingest.live.payload.Decoder;
import org.ropetwin.ingest.live.payload.LineProtocolDecoder;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.ingest.live.payload.Payloads;
import org.ropetwin.ingest.live.payload.SenderHabits;
import org.ropetwin.ingest.live.payload.Sparkplug;
import org.ropetwin.ingest.live.payload.SparkplugWatch;

/** Whatever the bytes, a decoder gives readings or a reason, and the fleet gets only what it can take. */
class PayloadFuzzTest {
    private static final SenderHabits HABITS =
            new SenderHabits(new NotedFleet().table("habits"), (asset, channel) -> false);
    private static final int ROUNDS = 10_000;

    private final NotedFleet fleet = new NotedFleet().define("s1");
    private final Intake intake = new Intake(fleet);

    private static List<byte[]> texts(String... texts) {
        return Stream.of(texts)
                .map(text -> text.replace('\'', '"').getBytes(UTF_8))
                .toList();
    }

    private void fuzz(Decoder decoder, String topic, List<byte[]> seeds) {
        intake.register("fuzzed", decoder);
        int taken = Mutations.run(seeds, ROUNDS, payload -> {
            Message message = new Message("mqtt", topic, "s1", "load", "fuzzed", payload);
            decoder.decode(message, new DecodedReadings(new AtomicLong(20_000 * Times.DAY)::incrementAndGet, HABITS));
            intake.take(message, asset -> true).join();
            for (NotedFleet.Block block : fleet.blocks) {
                long[] times = block.samples().times();
                assertThat(times).isNotEmpty().isSorted().doesNotHaveDuplicates();
                assertThat(times[0]).isGreaterThanOrEqualTo(365 * Times.DAY);
                assertThat(times[times.length - 1]).isLessThan(Times.micros(Instant.now()) + 2 * Times.DAY);
                assertThat(Arrays.stream(block.samples().values()).noneMatch(Double::isInfinite))
                        .isTrue();
            }
            fleet.blocks.clear();
            fleet.refused.clear();
        });
        assertThat(taken).isGreaterThan(ROUNDS / 100);
    }

    @Test
    void jsonSenMlAndBareNumbers() {
        fuzz(
                Payloads::decode,
                "",
                texts(
                        "12.5e1",
                        "{'time':'2026-01-01T00:00:00.25Z','value':1.5,'unit':'kN'}",
                        "[{'channel':'load','time':1767225600.5,'rateHz':10,'values':[1,null,3e2]},{'value':2}]",
                        "[{'bn':'urn:a:','bt':1.7e9,'bu':'kN','bv':1,'bver':10,'n':'load','v':1},{'n':'load','t':-5,'v':2,'vs':'x'}]"));
    }

    @Test
    void binaryBlocks() {
        fuzz(
                Payloads::decode,
                "",
                List.of(
                        BinaryBlock.encode(20_000 * Times.DAY, 100, 1, 2, Double.NaN),
                        BinaryBlock.encode(20_000 * Times.DAY, 999_999, 1, 2)));
    }

    @Test
    void sparkplug() throws Exception {
        Sparkplug sparkplug = new Sparkplug(fleet.table(""));
        SparkplugWatch watch = new SparkplugWatch(null);
        Decoder decoder = (message, into) ->
                sparkplug.live(watch.see(message, into.arrival()), () -> {}).decode(message, into);
        fuzz(decoder, "spBv1.0/g/DBIRTH/n/s1", List.of(SparkplugTest.birth("kN")));
        decoder.decode(
                Message.published("mqtt", "spBv1.0/g/DBIRTH/n/s1", SparkplugTest.birth("kN")),
                new DecodedReadings(() -> 0, HABITS));
        fuzz(decoder, "spBv1.0/g/DDATA/n/s1", List.of(SparkplugTest.data()));
    }

    @Test
    void lineProtocol() {
        fuzz(
                new LineProtocolDecoder("s"),
                "",
                texts("s1,unit=kN load=1.5,air=2i,n='a\\'b' 1767225600\ns1 load=2 1767225599\nload,asset=s1 value=3"));
    }

    @Test
    void mappedFields() {
        Decoder decoder = BridgeTest.spec(
                        "url: 'mqtt://localhost', subscribe: [{topic: a, asset-field: id, time-field: m.ts, time-unit: ms, fields: {load: d.1, air: t}}]")
                .subscriptions
                .get(0)
                .decoder();
        fuzz(decoder, "a", texts("[{'id':'s1','m':{'ts':1767225600000,'x':[{}]},'d':[1,'2.5'],'t':null}]"));
    }

    @Test
    void mappedLists() {
        Decoder decoder = BridgeTest.spec(
                        "url: 'mqtt://localhost', zone: Europe/Oslo, subscribe: [{topic: a, asset: s1, time-field: d.0.t, fields: {load: d.0.c.0, air: 'x[id=a].v'}}]")
                .subscriptions
                .get(0)
                .decoder();
        fuzz(
                decoder,
                "a",
                texts(
                        "{'d':[{'t':'2025-10-26 01:59:00','c':[1,2],'q':true},{'t':'2025-10-26 02:00:00','c':[3]}],'x':[{'id':'b','v':1}]}"));
    }
}
