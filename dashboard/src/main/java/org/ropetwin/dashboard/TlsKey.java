package org.ropetwin.dashboard;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ropetwin.mechanics.BadInputException;

/** Puts an EC key in SEC 1 form, as {@code openssl ecparam -genkey} writes it, into the PKCS #8 wrapping that Micronaut reads. */
final class TlsKey {
    private static final Pattern SEC1 =
            Pattern.compile("-----BEGIN EC PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END EC PRIVATE KEY-----");
    private static final HexFormat HEX = HexFormat.of();
    private static final byte[] VERSION_0 = HEX.parseHex("020100");
    private static final byte[] EC_PUBLIC_KEY = HEX.parseHex("06072a8648ce3d0201");

    /** The object identifiers of P-256, P-384 and P-521 (RFC 5480), which are the curves that Java's TLS has. */
    private static final List<String> CURVES = List.of("06082a8648ce3d030107", "06052b81040022", "06052b81040023");

    private static final int OCTETS = 0x04;
    private static final int SEQUENCE = 0x30;
    private static final int PARAMETERS = 0xa0;

    private TlsKey() {}

    /** As PEM. Empty if the text holds no key in SEC 1 form. */
    static Optional<String> fromSec1(Path file, String text) {
        Matcher found = SEC1.matcher(text);
        if (!found.find()) {
            return Optional.empty();
        }
        byte[] key;
        try {
            key = Base64.getMimeDecoder().decode(found.group(1));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("tls.key: " + file + " is damaged. Copy it again", e);
        }
        String digits = HEX.formatHex(key);
        byte[] curve = CURVES.stream()
                .map(HEX::parseHex)
                .filter(id -> digits.contains(HEX.formatHex(der(PARAMETERS, id))))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "tls.key: " + file
                                        + " does not name the curve P-256, P-384 or P-521. Make a key with: openssl ecparam -genkey -name prime256v1"));
        byte[] wrapped = der(SEQUENCE, VERSION_0, der(SEQUENCE, EC_PUBLIC_KEY, curve), der(OCTETS, key));
        return Optional.of("-----BEGIN PRIVATE KEY-----\n" + Base64.getEncoder().encodeToString(wrapped)
                + "\n-----END PRIVATE KEY-----\n");
    }

    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            content.writeBytes(part);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.size() > 0xff) {
            out.write(0x82);
            out.write(content.size() >> 8);
        } else if (content.size() > 0x7f) {
            out.write(0x81);
        }
        out.write(content.size());
        out.writeBytes(content.toByteArray());
        return out.toByteArray();
    }
}
