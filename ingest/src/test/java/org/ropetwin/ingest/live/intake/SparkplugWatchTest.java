package org.ropetwin.ingest.live.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.tahu.message.SparkplugBPayloadDecoder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.SparkplugNode;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.ingest.live.payload.SparkplugWatch;

class SparkplugWatchTest {
    private final NotedFleet fleet = new NotedFleet().define("s1");
    private final Intake intake = new Intake(fleet);
    private final List<byte[]> commands = new ArrayList<>();
    private boolean mayAsk;
    private final SparkplugWatch.Link link = new SparkplugWatch.Link() {
        @Override
        public boolean hearsAll(String name) {
            return true;
        }

        @Override
        public boolean resumes(String name) {
            return !mayAsk;
        }

        @Override
        public boolean command(String topic, byte[] payload) {
            assertThat(topic).isEqualTo("spBv1.0/site/NCMD/s1");
            return mayAsk && commands.add(payload);
        }
    };
    private SparkplugWatch watch = new SparkplugWatch(link);
    private final SparkplugNode node = new SparkplugNode((topic, payload) -> intake.take(
                    Message.published("bridge", topic, payload), new Sender("site", any -> true), watch)
            .join());

    @BeforeEach
    void beBorn() throws Exception {
        node.birth(0, 1);
        node.load(1);
    }

    private void unheardBirth(long session, long alias) throws Exception {
        node.unheard = true;
        node.birth(session, alias);
        node.load(-1);
        node.unheard = false;
    }

    private void awaitStored(String... samples) {
        await().untilAsserted(() -> assertThat(SparkplugNode.stored(fleet)).containsExactly(samples));
        await().untilAsserted(() -> assertThat(fleet.refused).isEmpty());
    }

    /** An earlier release kept nothing but the births. One message is lost meanwhile, as at QoS 0. */
    private void restart(String how) throws Exception {
        Map<String, SparkplugWatch.Kept> kept = how.equals("upgrade") ? Map.of() : watch.kept(how.equals("stop"));
        watch = new SparkplugWatch(link);
        watch.restore(kept, Times.micros(Instant.now()));
        node.unheard = true;
        node.load(-1);
        node.unheard = false;
    }

    @ParameterizedTest
    @ValueSource(strings = {"upgrade", "stop", "crash"})
    void aliasesHoldOverOurRestartUntilADeathIsHeard(String how) throws Exception {
        restart(how);
        node.load(2);
        restart(how);
        node.death();
        unheardBirth(1, 2);
        node.load(3);
        assertThat(SparkplugNode.stored(fleet)).containsExactly("load 1.0", "load 2.0");
        assertThat(fleet.reasons()).singleElement().asString().contains("death");
    }

    @ParameterizedTest
    @ValueSource(strings = {"upgrade", "stop", "crash"})
    void aliasesDoNotHoldIfTheBrokerForgotOurSession(String how) throws Exception {
        restart(how);
        watch.connectionLost();
        unheardBirth(1, 2);
        restart("crash");
        node.load(2);
        assertThat(SparkplugNode.stored(fleet)).containsExactly("load 1.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stop", "crash"})
    void aDeathIsNotForgottenOverOurRestart(String how) throws Exception {
        node.death();
        unheardBirth(1, 2);
        restart(how);
        node.load(2);
        assertThat(SparkplugNode.stored(fleet)).containsExactly("load 1.0");
    }

    @Test
    void aSeqThatBeganAgainWhileWeWereAwayIsADoubt() throws Exception {
        node.load(2);
        node.load(3);
        restart("stop");
        unheardBirth(0, 2);
        node.load(4);
        assertThat(fleet.reasons()).singleElement().asString().contains("from 3 back to 2");
    }

    @Test
    void seqGoesRoundWithNoDoubt() throws Exception {
        for (int i = 0; i < 300; i++) {
            node.load(2);
        }
        assertThat(SparkplugNode.stored(fleet)).hasSize(301);
    }

    @Test
    void aLostConnectionIsADoubtEvenIfSeqFollowsAndTheBirthThatWasAskedForClearsIt() throws Exception {
        mayAsk = true;
        watch.connectionLost();
        unheardBirth(0, 2);
        node.load(2);
        node.load(3);
        assertThat(SparkplugNode.stored(fleet)).containsExactly("load 1.0");
        assertThat(intake.resend(null, null).stillRefused()).isEqualTo(2);
        assertThat(commands).hasSize(1);
        assertThat(new SparkplugBPayloadDecoder()
                        .buildFromByteArray(commands.get(0), null)
                        .getMetrics())
                .extracting(metric -> metric.getName() + " " + metric.getValue())
                .containsExactly("Node Control/Rebirth true");
        node.birth(0, 2);
        awaitStored("load 1.0", "load 2.0", "load 3.0");
    }

    @Test
    void aDeathIsADoubtAndTheMissedSessionsNextBirthClearsIt() throws Exception {
        node.death();
        unheardBirth(1, 2);
        node.load(2);
        assertThat(fleet.reasons()).singleElement().asString().contains("death");
        node.birth(1, 2);
        awaitStored("load 1.0", "load 2.0");
    }

    @Test
    void afterAStepInSeqABirthWithTheSameAliasesClearsTheDoubt() throws Exception {
        node.unheard = true;
        node.load(-1);
        node.unheard = false;
        node.load(2);
        assertThat(fleet.reasons()).singleElement().asString().contains("seq went from 1 to 3");
        node.birth(0, 1);
        awaitStored("load 1.0", "load 2.0");
    }

    @Test
    void aBirthOfALaterSessionExplainsNothing() throws Exception {
        watch.connectionLost();
        unheardBirth(1, 2);
        node.load(2);
        node.death();
        node.birth(2, 1);
        node.load(3);
        assertThat(intake.resend(null, null).reasons())
                .singleElement()
                .asString()
                .contains("only by its id");
        assertThat(SparkplugNode.stored(fleet)).containsExactly("load 1.0", "load 3.0");
    }

    @Test
    void namedMetricsNeedNoBirthAndOnly192IsGood() throws Exception {
        watch.connectionLost();
        fleet.blocks.clear();
        node.load(2, 192);
        node.load(3, 0);
        node.load(4, 500);
        node.load(5, 0x80000204);
        assertThat(fleet.values()).containsExactly(2.0, Double.NaN, Double.NaN, Double.NaN);
    }
}
