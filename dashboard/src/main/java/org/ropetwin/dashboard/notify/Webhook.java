package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;

/** Posts JSON, signed as the Standard Webhooks specification lays down, so that its libraries can check it. */
final class Webhook implements AlertTransport {
    static final List<String> KEYS = List.of("webhook", "secret", "severity");
    private static final String BASE64_PREFIX = "whsec_";
    private static final Set<Integer> ABOUT_THE_BODY = Set.of(400, 409, 413, 422);

    private final URI address;
    private final byte[] key;
    private @Nullable HttpClient client;

    Webhook(Fields fields) {
        fields.allow(KEYS.toArray(String[]::new));
        address = AlertTransport.address(fields, "webhook", "https://example.org/hook", "https", "http");
        String secret = fields.text("secret");
        try {
            key = secret.startsWith(BASE64_PREFIX)
                    ? Base64.getDecoder().decode(secret.substring(BASE64_PREFIX.length()))
                    : secret.getBytes(StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw fields.error("secret", "starts with whsec_, so the rest must be base64");
        }
        if (key.length < 16) {
            throw fields.error("secret", "must be 16 bytes or longer. Make one with: openssl rand -hex 32");
        }
    }

    @Override
    public void send(Notification notification) throws IOException {
        byte[] body = Json.bytes(notification);
        long now = Instant.now().getEpochSecond();
        int status = post(HttpRequest.newBuilder(address)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("User-Agent", "ropetwin")
                .header("webhook-id", notification.id())
                .header("webhook-timestamp", Long.toString(now))
                .header("webhook-signature", signature(notification.id(), now, body))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build());
        if (status / 100 != 2) {
            // The host alone, since the path of a webhook is often its secret.
            String problem = address.getHost() + " answered HTTP " + status;
            throw ABOUT_THE_BODY.contains(status) ? new RefusedException(problem, null) : new IOException(problem);
        }
    }

    private int post(HttpRequest request) throws IOException {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(TIMEOUT)
                    .build();
        }
        try {
            // The timeout ends with the headers, so the body is left unread.
            HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            return response.statusCode();
        } catch (IOException e) {
            throw new IOException(
                    address.getHost() + ": "
                            + (e instanceof ConnectException ? "cannot connect" : AlertTransport.reason(e)),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped while sending");
        }
    }

    String signature(String id, long seconds, byte[] body) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            mac.update((id + "." + seconds + ".").getBytes(StandardCharsets.UTF_8));
            return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has HmacSHA256", e);
        }
    }
}
