package org.ropetwin.dashboard.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.junit5.GreenMailExtension;
import com.icegreen.greenmail.util.ServerSetupTest;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.ropetwin.core.view.Severity;
import org.ropetwin.dashboard.history.FollowedLog;

class EmailTest {
    private static final Notification NOTIFICATION = Notification.of(
            FollowedLog.alert("stay-12~1", 1, Severity.DISCARD, true, 0, "Brudd på tråd\r\nBcc: other@example.org"),
            "https://twin.example.org");

    @RegisterExtension
    final GreenMailExtension smtp =
            new GreenMailExtension(ServerSetupTest.SMTP.dynamicPort().createCopy("127.0.0.1"));

    private AlertTransport transport(String password) {
        smtp.setUser("twin@example.org", "twin", "right-password");
        return NotifierTest.targets(
                        "duty: {email: [a@example.org, b@example.org], from: twin@example.org, smtp: 'smtp://127.0.0.1:"
                                + smtp.getSmtp().getPort() + "', username: twin, password: " + password + "}")
                .get(0)
                .transport;
    }

    @Test
    void reachesEachRecipientOnceAndTextStaysText() throws Exception {
        AlertTransport transport = transport("right-password");
        assertThat(transport.send(NOTIFICATION)).startsWith("127.0.0.1 answered 250");
        transport.send(NOTIFICATION);
        assertThat(smtp.getReceivedMessages()).hasSize(2);
        MimeMessage message = smtp.getReceivedMessages()[0];
        assertThat(message.getSubject()).isEqualTo("[DISCARD] stay-12: Brudd på tråd Bcc: other@example.org");
        assertThat(message.getHeader("Bcc")).isNull();
        assertThat(message.getMessageID()).contains(NOTIFICATION.id());
        assertThat(message.getContent())
                .asString()
                .contains(
                        "Brudd på tråd",
                        "Strength left: 89.0 %",
                        "https://twin.example.org/#/alerts?id=stay-12%7E1",
                        "stay-12~1");
    }

    @Test
    void aWrongPasswordIsAFaultToWaitOutAndIsNotShown() {
        assertThatThrownBy(() -> transport("hunter2").send(NOTIFICATION))
                .isExactlyInstanceOf(IOException.class)
                .hasMessageContaining("535")
                .hasMessageNotContaining("hunter2");
    }
}
