package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;

/** Posts JSON, signed as the Standard Webhooks specification lays down, so that its libraries can check it. */
final class Webhook implements AlertTransport {
    static final List<String> KEYS = List.of("webhook", "secret");
    private static final String BASE64_PREFIX = "whsec_";
    private static final Set<Integer> ABOUT_THE_BODY = Set.of(400, 409, 413, 422);

    private final Endpoint endpoint;
    private final byte[] key;

    Webhook(Fields fields) {
        endpoint = new Endpoint(fields, "webhook", "https://example.org/hook");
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
    public String send(Notification notification) throws IOException {
        byte[] body = Json.bytes(notification);
        long now = Instant.now().getEpochSecond();
        return endpoint.call(
                endpoint.post(body)
                        .header("webhook-id", notification.id())
                        .header("webhook-timestamp", Long.toString(now))
                        .header("webhook-signature", signature(notification.id(), now, body)),
                ABOUT_THE_BODY);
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
