package org.ropetwin.dashboard.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.dashboard.BareFleet;

class OidcSettingsTest {
    private static final String ISSUER = "https://login.invalid";
    private static final String SECTION = """
            issuer: https://login.invalid
            client-id: ropetwin
            scopes: openid groups
            session: 8 h
            groups: [{group: north, role: engineer, structures: [North]}]
            """;

    private final BareFleet fleet = new BareFleet();

    private static OidcSettings read(String section, String publicUrl) {
        return OidcSettings.read(new Fields("oidc", Documents.parse(section.getBytes(UTF_8), "oidc")), publicUrl);
    }

    private Access after(Duration time, String section) {
        return new Access(
                fleet.table("tokens"),
                fleet.table("sessions"),
                null,
                read(section, "https://ropetwin.invalid"),
                Clock.fixed(Instant.EPOCH.plus(time), ZoneOffset.UTC));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https://login | http://login | oidc.issuer:
            .invalid | .invalid/.well-known/openid-configuration | oidc.issuer:
            openid groups | groups | oidc.scopes:
            8 h | 31 days | oidc.session:
            engineer | sensor | oidc.groups[0].role:
            engineer | admin | oidc.groups[0].structures:
            [North] | [] | oidc.groups[0].structures:
            [North] | null | oidc.groups[0].structures:
            groups: | #groups: | oidc.groups:
            """)
    void aWrongSettingIsRefusedByItsKey(String right, String wrong, String key) {
        assertThatThrownBy(() -> read(SECTION.replace(right, wrong), "https://ropetwin.invalid"))
                .hasMessageStartingWith(key);
    }

    @Test
    void itNeedsThePublicAddress() {
        assertThatThrownBy(() -> read(SECTION, null)).hasMessageStartingWith("public-url:");
        assertThat(read("{}", null)).isNull();
    }

    @Test
    void aSessionEndsWithItsTimeItsGroupOrItsProvider() {
        String cookie = after(Duration.ZERO, SECTION).signIn(new Person(ISSUER, "7", "Ada (ada)", List.of("north")));
        assertThat(after(Duration.ofHours(8).minusMillis(1), SECTION).session(cookie))
                .isPresent();
        assertThat(after(Duration.ofHours(8), SECTION).session(cookie)).isEmpty();
        assertThat(after(Duration.ZERO, SECTION.replace("north", "south")).session(cookie))
                .isEmpty();
        assertThat(after(Duration.ZERO, SECTION.replace("login", "other")).session(cookie))
                .isEmpty();
        assertThat(after(Duration.ZERO, "{}").session(cookie)).isEmpty();
    }
}
