package org.ropetwin.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Json;
import org.ropetwin.dashboard.access.Role;
import org.ropetwin.mechanics.BadInputException;

class SettingsTest {
    @TempDir
    Path folder;

    private Dashboard.Settings settings(int port, Dashboard.Tls tls) {
        return new Dashboard.Settings("127.0.0.1", port, tls, Dashboard.Serves.ALL, Dashboard.Limits.DEFAULT, folder);
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> new TestServer(settings(busy.getLocalPort(), null)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("port " + busy.getLocalPort());
        }
    }

    @Test
    void anIngestInstanceTakesOnlyReadingsAndEachTokenHasARateOfItsOwn() {
        try (TestServer server = new TestServer(new Dashboard.Settings(
                "127.0.0.1", 0, null, Dashboard.Serves.INGEST, new Dashboard.Limits(1000, 1000, 1), folder))) {
            assertThat(server.admin("GET", "/api/v1/assets", "").problem(404)).contains("ingest");
            assertThat(server.send("GET", "/api-docs/", "").status()).isEqualTo(404);
            assertThat(server.admin("POST", "/write", "").status()).isIn(204, 400);
            TestServer.Answer refused = Stream.generate(() -> server.admin("GET", "/metrics", ""))
                    .limit(100)
                    .filter(answer -> answer.status() != 200)
                    .findFirst()
                    .orElseThrow();
            assertThat(refused.problem(429)).contains("1 requests a second");
            String other = server.access.issue("other", Role.VIEWER, List.of(), "test");
            assertThat(server.send("GET", "/metrics", "", "Authorization", "Bearer " + other)
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void withACertificateItSpeaksOnlyHttps() throws Exception {
        Path store = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "test",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        "password")
                .redirectErrorStream(true)
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "password".toCharArray());
        Path certificate = pem("CERTIFICATE", keys.getCertificate("test").getEncoded());
        Path key =
                pem("PRIVATE KEY", keys.getKey("test", "password".toCharArray()).getEncoded());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(keys);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        try (TestServer server = new TestServer(settings(0, new Dashboard.Tls(certificate, key)))) {
            HttpRequest signIn = server.request("POST", "/", Json.bytes(Map.of("token", TestServer.ADMIN)))
                    .uri(URI.create(server.origin().replace("http:", "https:") + "/api/v1/session"))
                    .build();
            HttpResponse<String> answer =
                    HttpClient.newBuilder().sslContext(tls).build().send(signIn, HttpResponse.BodyHandlers.ofString());
            assertThat(answer.headers().firstValue("Set-Cookie").orElseThrow()).contains("Secure");
            assertThatThrownBy(() -> server.send("GET", "/health", "")).hasCauseInstanceOf(IOException.class);
        }
        assertThatThrownBy(() -> new TestServer(settings(0, new Dashboard.Tls(certificate, store))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("keys.p12");
    }

    private Path pem(String label, byte[] content) throws IOException {
        return Files.writeString(
                folder.resolve(label + ".pem"),
                "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                        + label + "-----\n");
    }
}
