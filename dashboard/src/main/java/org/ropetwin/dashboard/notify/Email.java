package org.ropetwin.dashboard.notify;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.view.Alert;

/** Sends plain text over SMTP. A password never travels unencrypted to another host. */
final class Email implements AlertTransport {
    static final List<String> KEYS = List.of("email", "from", "smtp", "username", "password");
    private static final Set<String> THIS_HOST = Set.of("localhost", "127.0.0.1", "[::1]");

    private final List<InternetAddress> to = new ArrayList<>();
    private final InternetAddress from;
    private final URI server;
    private final @Nullable String username;
    private final @Nullable String password;
    private final Properties properties = new Properties();
    /** Who has the notification that is being tried, so that one bad address does not make the others get it again. */
    private final Set<InternetAddress> reached = new HashSet<>();

    private String current = "";

    Email(Fields fields) {
        List<String> lists = fields.node().get("email").isArray()
                ? fields.list("email").stream().map(JsonNode::asText).toList()
                : List.of(fields.text("email"));
        lists.forEach(list -> to.addAll(addresses(fields, "email", list)));
        if (to.isEmpty()) {
            throw fields.error("email", "needs at least one address");
        }
        from = addresses(fields, "from", fields.text("from")).get(0);
        server = AlertTransport.address(fields, "smtp", "smtp://mail.example.org:587", "smtp", "smtps");
        boolean login = fields.has("username") || fields.has("password");
        username = login ? fields.text("username") : null;
        password = login ? fields.text("password") : null;
        boolean tls = server.getScheme().equals("smtps");
        boolean remote = !THIS_HOST.contains(server.getHost());
        set("host", server.getHost());
        set("port", server.getPort() > 0 ? server.getPort() : tls ? 465 : login ? 587 : 25);
        set("auth", login);
        set("ssl.enable", tls);
        set("ssl.checkserveridentity", true);
        set("starttls.enable", !tls && remote);
        set("starttls.required", !tls && remote && login);
        set("quitwait", false);
        List.of("connectiontimeout", "timeout", "writetimeout").forEach(key -> set(key, TIMEOUT.toMillis()));
    }

    private void set(String key, Object value) {
        properties.setProperty("mail.smtp." + key, value.toString());
    }

    private static List<InternetAddress> addresses(Fields fields, String key, String list) {
        try {
            List<InternetAddress> addresses = List.of(InternetAddress.parse(list, true));
            for (InternetAddress address : addresses) {
                address.validate();
            }
            if (addresses.isEmpty() || list.chars().anyMatch(Character::isISOControl)) {
                throw new AddressException("it is empty or has a line break");
            }
            return addresses;
        } catch (AddressException e) {
            throw fields.error(key, "'" + list + "' is not an e-mail address: " + e.getMessage());
        }
    }

    @Override
    public String send(Notification notification) throws IOException {
        if (!notification.id().equals(current)) {
            current = notification.id();
            reached.clear();
        }
        Session session = Session.getInstance(properties);
        IOException failure = null;
        String answer = server.getHost() + " took it";
        try (Transport transport = session.getTransport("smtp")) {
            MimeMessage message = message(session, notification);
            transport.connect(username, password);
            for (InternetAddress address : to) {
                try {
                    if (!reached.contains(address)) {
                        transport.sendMessage(message, new InternetAddress[] {address});
                        reached.add(address);
                        if (transport instanceof SMTPTransport smtp) {
                            answer = server.getHost() + " answered "
                                    + Wording.oneLine(smtp.getLastServerResponse())
                                            .strip();
                        }
                    }
                } catch (MessagingException e) {
                    String problem =
                            server.getHost() + ", for " + address.getAddress() + ": " + AlertTransport.reason(e);
                    if (failure == null || failure instanceof RefusedException) {
                        failure = isFinal(e) ? new RefusedException(problem, e) : new IOException(problem, e);
                    }
                }
            }
        } catch (MessagingException e) {
            throw new IOException(server.getHost() + ": " + AlertTransport.reason(e), e);
        }
        if (failure != null) {
            // When nobody can be reached, as when relaying is denied, it is a fault to wait out.
            throw reached.isEmpty() && !(failure.getCause() instanceof SMTPSendFailedException)
                    ? new IOException(failure.getMessage(), failure)
                    : failure;
        }
        return answer;
    }

    /** A 5xx for this message or this recipient, not for the sender. */
    private static boolean isFinal(MessagingException e) {
        if (e instanceof SMTPSendFailedException refusal) {
            return refusal.getReturnCode() / 100 == 5 && !refusal.getCommand().startsWith("MAIL");
        }
        return e.getCause() instanceof SMTPAddressFailedException refusal && refusal.getReturnCode() / 100 == 5;
    }

    private MimeMessage message(Session session, Notification notification) throws MessagingException {
        Alert alert = notification.alert();
        MimeMessage message = new MimeMessage(session) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + notification.id() + "@ropetwin.invalid>");
            }
        };
        message.setFrom(from);
        message.setRecipients(Message.RecipientType.TO, to.toArray(InternetAddress[]::new));
        message.setHeader("Auto-Submitted", "auto-generated");
        String subject = (Wording.title(notification) + ": " + Wording.oneLine(alert.message())).replace("=?", "= ?");
        message.setSubject(Wording.cut(subject, 160), "UTF-8");
        message.setText(text(notification), "UTF-8");
        message.saveChanges();
        return message;
    }

    private static String text(Notification notification) {
        Alert alert = notification.alert();
        List<String> lines = new ArrayList<>(List.of(alert.message(), notification.link(), ""));
        lines.addAll(Wording.details(notification));
        if (notification.isOfAnAlert()) {
            lines.addAll(List.of("", "Evidence"));
            Wording.evidence(notification).forEach(line -> lines.add("  " + line));
            lines.addAll(List.of("", "Record"));
            alert.audit()
                    .forEach(step -> lines.add("  " + step.time() + " " + step.action()
                            + (step.by().isEmpty() ? "" : " by " + step.by())
                            + (step.comment() == null ? "" : ": " + step.comment())));
        }
        return String.join("\r\n", lines) + "\r\n";
    }
}
