package org.ropetwin.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.cli.Served;
import org.ropetwin.testing.Outside;

class TlsKeysIT {
    @TempDir
    Path folder;

    /** The shorter key's lengths take one byte in DER, and the longer one's two. */
    @ParameterizedTest
    @ValueSource(strings = {"prime256v1", "secp521r1"})
    void aKeyFromOpensslEcparamServesHttpAndMqtt(String curve) throws Exception {
        openssl("ecparam -genkey -name " + curve + " -out key.pem");
        openssl("req -x509 -key key.pem -subj /CN=localhost -out cert.pem");
        assertThat(folder.resolve("key.pem")).content().contains("BEGIN EC PARAMETERS", "BEGIN EC PRIVATE KEY");
        SSLContext tls = trusting(folder.resolve("cert.pem"));

        try (Served service = new Served(folder)
                .environment(
                        "ROPETWIN_TLS_CERTIFICATE", folder.resolve("cert.pem").toString())
                .environment("ROPETWIN_TLS_KEY", folder.resolve("key.pem").toString())
                .launch()) {
            for (int port :
                    List.of(service.mqttPort(), URI.create(service.url()).getPort())) {
                await().atMost(Served.PATIENCE)
                        .failFast(() -> assertThat(service.log()).doesNotContain("key.pem"))
                        .ignoreExceptions()
                        .untilAsserted(() -> {
                            try (SSLSocket socket =
                                    (SSLSocket) tls.getSocketFactory().createSocket("127.0.0.1", port)) {
                                socket.setSoTimeout(10_000);
                                socket.startHandshake();
                            }
                        });
            }
            assertThat(service.log()).doesNotContain("PRIVATE KEY");
        }
    }

    private void openssl(String arguments) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(Outside.program("openssl").toString()));
        command.addAll(List.of(arguments.split(" ", -1)));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }

    private static SSLContext trusting(Path certificate) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        try (InputStream pem = Files.newInputStream(certificate)) {
            store.setCertificateEntry(
                    "own", CertificateFactory.getInstance("X.509").generateCertificate(pem));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return tls;
    }
}
