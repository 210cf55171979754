package org.ropetwin.ingest.live.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.ingest.live.intake.Sender;

/** Packets byte for byte as the OASIS specifications of MQTT 3.1.1 and 5 give them, since client libraries hide these cases. */
class MqttPacketsTest {
    private static final int CONNACK = 0x20;
    private static final int PUBREC = 0x50;

    private final NotedFleet fleet = new NotedFleet().define("s1");
    private final MqttEndpoint endpoint = MqttEndpoint.start(
            new MqttEndpoint.Settings("127.0.0.1", 0, null, null),
            new Intake(fleet),
            secret -> Optional.of(new Sender(secret, asset -> true)));
    private final List<Socket> sockets = new ArrayList<>();

    @AfterEach
    void stop() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        endpoint.close();
    }

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
    }

    private static String text(String text) {
        return "%04x".formatted(text.length()) + hex(text);
    }

    private static void send(Socket socket, int header, String body) throws IOException {
        socket.getOutputStream().write(HexFormat.of().parseHex("%02x%02x".formatted(header, body.length() / 2) + body));
    }

    private static String read(Socket socket, int header) throws IOException {
        assertThat(socket.getInputStream().read()).isEqualTo(header);
        return HexFormat.of()
                .formatHex(socket.getInputStream()
                        .readNBytes(socket.getInputStream().read()));
    }

    private Socket connecting(int version, String id, String token) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), endpoint.port());
        sockets.add(socket);
        socket.setSoTimeout(20_000);
        send(
                socket,
                0x10,
                text("MQTT") + "0" + version + "c20000" + (version == 5 ? "00" : "") + text(id) + text("user")
                        + text(token));
        return socket;
    }

    private Socket connected(int version, String id, String token) throws IOException {
        Socket socket = connecting(version, id, token);
        assertThat(read(socket, CONNACK)).startsWith("0000");
        return socket;
    }

    @Test
    void version5IsToldTheLargestPacketAndAnIdIfItGaveNone() throws IOException {
        assertThat(read(connecting(5, "named", "t"), CONNACK)).isEqualTo("0000" + "05" + "2700400000");
        assertThat(read(connecting(5, "", "t"), CONNACK))
                .contains("2700400000")
                .containsPattern("120024\\p{XDigit}{72}");
        assertThat(read(connecting(4, "", "t"), CONNACK)).isEqualTo("0000");
    }

    @Test
    void onlyVersion5GetsAReasonForEachTopicThatItLeaves() throws IOException {
        Socket five = connected(5, "five", "t");
        send(five, 0xa2, "0007" + "00" + text("a") + text("b"));
        assertThat(read(five, 0xb0)).isEqualTo("0007" + "00" + "0000");
        Socket four = connected(4, "four", "t");
        send(four, 0xa2, "0007" + text("a") + text("b"));
        assertThat(read(four, 0xb0)).isEqualTo("0007");
    }

    @Test
    void aSecondConnectionClosesTheFirstUnlessItsTokenIsAnother() throws IOException {
        Socket first = connected(5, "logger", "t");
        connected(5, "logger", "other");
        send(first, 0xc0, "");
        assertThat(read(first, 0xd0)).isEmpty();
        connected(4, "logger", "t");
        assertThat(read(first, 0xe0)).startsWith("8e");
        assertThat(first.getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void aRepeatedQos2MessageIsStoredOnceAlsoOnANewConnection() throws IOException {
        String message = text("ropetwin/v1/s1/load") + "0001" + hex("7");
        for (int header : new int[] {0x34, 0x3c}) {
            Socket socket = connected(4, "logger", "t");
            send(socket, header, message);
            assertThat(read(socket, PUBREC)).isEqualTo("0001");
        }
        assertThat(fleet.values()).containsExactly(7.0);

        Socket socket = sockets.get(1);
        send(socket, 0x62, "0001");
        assertThat(read(socket, 0x70)).isEqualTo("0001");
        send(socket, 0x3c, message);
        assertThat(read(socket, PUBREC)).isEqualTo("0001");
        assertThat(fleet.values()).containsExactly(7.0, 7.0);
    }
}
