package org.ropetwin.dashboard.access;

import java.security.SecureRandom;
import java.util.Base64;
import org.ropetwin.core.Sha256;

/** Secrets are 256 random bits, so a fast hash is enough: there is no dictionary to try. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    static String fresh(String prefix) {
        byte[] bits = new byte[32];
        RANDOM.nextBytes(bits);
        return prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }

    static String hash(String secret) {
        return Sha256.ofText(secret);
    }
}
