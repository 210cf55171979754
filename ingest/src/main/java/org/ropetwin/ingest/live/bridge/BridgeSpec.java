package org.ropetwin.ingest.live.bridge;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.File;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One entry under {@code bridges} in the configuration: a broker of the user's, and what to take from it. */
public final class BridgeSpec {
    private static final Pattern URL =
            Pattern.compile("(mqtts?|tcp|ssl|wss?)://([\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?(/[\\w./-]*)?");

    private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);

    final String name;
    final String url;
    final String clientId;

    /** Whether Sparkplug nodes may be asked for their births. */
    final boolean rebirth;

    public final List<BridgeSubscription> subscriptions;
    private final @Nullable String username;
    private final @Nullable String password;
    private final @Nullable SocketFactory tls;

    private BridgeSpec(String name, Fields fields) {
        fields.allow(
                "url", "client-id", "username", "password", "ca", "certificate", "key", "zone", "rebirth", "subscribe");
        this.name = name;
        Matcher given = URL.matcher(fields.text("url").strip());
        if (!given.matches()) {
            // The text is not shown, since it may hold a password.
            throw fields.error(
                    "url",
                    "must be like mqtt://host:1883, mqtts://host:8883 or wss://host/mqtt, with no user name or password in it");
        }
        url = given.group()
                .replaceFirst("^mqtts:", "ssl:")
                .replaceFirst("^mqtt:", "tcp:")
                .replaceFirst("^((?:tcp|ssl)://[^/]+)/.*", "$1");
        clientId = fields.optionalText("client-id").orElse("ropetwin-" + name);
        if (clientId.isBlank()) {
            throw fields.error("client-id", "must not be empty: the broker keeps our session under it");
        }
        username = fields.optionalText("username").orElse(null);
        password = fields.optionalText("password").orElse(null);
        if (password != null && username == null) {
            throw fields.error("username", "is missing. MQTT sends a password only with one");
        }
        tls = tls(fields, url.startsWith("ssl:") || url.startsWith("wss:"));
        if ((url.startsWith("ssl:") || url.startsWith("wss:")) && given.group(2).contains("_")) {
            LOG.warn(
                    "Bridge {}: a certificate cannot be checked against a host name with an underscore. Give the broker another name",
                    name);
        }
        rebirth = fields.flag("rebirth", false);
        ZoneId zone = BridgeSubscription.zone(fields, null);
        subscriptions = fields.sections("subscribe").stream()
                .map(each -> BridgeSubscription.read(each, zone))
                .toList();
        if (subscriptions.isEmpty()) {
            throw fields.error("subscribe", "is missing. List at least one topic");
        }
    }

    /** Reads the key {@code bridges} of {@code top}, a mapping from names to bridges. Nothing is connected to. */
    public static List<BridgeSpec> readAll(Fields top) {
        Fields bridges = top.section("bridges");
        List<BridgeSpec> specs = new ArrayList<>();
        for (String name : bridges.keys()) {
            if (!AssetFile.isId(name)) {
                throw bridges.error(name, "a bridge's name is made of letters, digits, '.', '_' and '-'");
            }
            BridgeSpec spec = new BridgeSpec(name, bridges.section(name));
            if (specs.stream().anyMatch(other -> other.url.equals(spec.url) && other.clientId.equals(spec.clientId))) {
                throw bridges.section(name)
                        .error(
                                "client-id",
                                "another bridge uses it on this broker, and each would throw the other off");
            }
            specs.add(spec);
        }
        return List.copyOf(specs);
    }

    private static @Nullable SocketFactory tls(Fields fields, boolean secure) {
        String named = Stream.of("ca", "certificate", "key")
                .filter(fields::has)
                .findFirst()
                .orElse(null);
        if (named == null) {
            return null;
        }
        if (!secure) {
            throw fields.error(named, "has no effect unless the url starts with mqtts:// or wss://");
        }
        try {
            SslContextBuilder builder = SslContextBuilder.forClient().sslProvider(SslProvider.JDK);
            if (fields.has("ca")) {
                builder.trustManager(file(fields, "ca"));
            }
            if (fields.has("certificate") || fields.has("key")) {
                builder.keyManager(identity(fields));
            }
            return ((JdkSslContext) builder.build()).context().getSocketFactory();
        } catch (BadInputException e) {
            throw e;
        } catch (SSLException | IllegalArgumentException e) {
            throw fields.error(named, e.getMessage() + ". Certificates are PEM");
        }
    }

    /** Read as the endpoint reads its own, since Netty takes a key only in PKCS #8. */
    private static KeyManagerFactory identity(Fields fields) {
        File certificate = file(fields, "certificate");
        File key = file(fields, "key");
        try {
            // Vert.x itself is needed only to read files.
            return new PemKeyCertOptions()
                    .setCertValue(Buffer.buffer(Files.readAllBytes(certificate.toPath())))
                    .setKeyValue(Buffer.buffer(Files.readAllBytes(key.toPath())))
                    .getKeyManagerFactory(null);
        } catch (Exception e) {
            throw fields.error(
                    "key",
                    "cannot be used with " + certificate + ": " + e.getMessage()
                            + ". Both must be PEM, and the key RSA or EC without a password");
        }
    }

    private static File file(Fields fields, String key) {
        File file = new File(fields.text(key));
        if (!file.isFile() || !file.canRead()) {
            throw fields.error(key, "cannot read " + file);
        }
        return file;
    }

    /** Paho cannot parse a host with an underscore, as Compose names have (its issue 902), so it is given the address. Blocks. */
    String reachableUrl(Resolver resolver) throws UnknownHostException {
        Matcher parts = URL.matcher(url);
        if (!parts.matches() || !parts.group(2).contains("_")) {
            return url;
        }
        String address = resolver.address(parts.group(2)).getHostAddress().replaceFirst("%.*", "");
        return url.substring(0, parts.start(2))
                + (address.contains(":") ? "[" + address + "]" : address)
                + url.substring(parts.end(2));
    }

    @FunctionalInterface
    interface Resolver {
        InetAddress address(String host) throws UnknownHostException;
    }

    MqttConnectOptions options() {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(false);
        options.setConnectionTimeout(10);
        options.setKeepAliveInterval(30);
        options.setHttpsHostnameVerificationEnabled(true);
        options.setSocketFactory(tls);
        if (username != null) {
            options.setUserName(username);
        }
        if (password != null) {
            options.setPassword(password.toCharArray());
        }
        return options;
    }
}
