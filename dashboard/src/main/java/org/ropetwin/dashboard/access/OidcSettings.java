package org.ropetwin.dashboard.access;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.BadInputException;

/** The {@code oidc} section of the configuration: the provider, and what its groups may do here. */
public final class OidcSettings {
    /** {@code structures} is null for the whole fleet. */
    private record GroupRule(
            String group, Role role, @Nullable List<String> structures) {}

    final String issuer;
    final String clientId;
    final @Nullable String clientSecret;
    final String scopes;
    final String groupsClaim;
    final String label;
    final Duration sessionLife;
    final String publicUrl;
    private final List<GroupRule> rules;

    /** Null if the section is empty. It asks the provider nothing. */
    public static @Nullable OidcSettings read(Fields oidc, @Nullable String publicUrl) {
        return oidc.keys().isEmpty() ? null : new OidcSettings(oidc, publicUrl);
    }

    private OidcSettings(Fields oidc, @Nullable String publicUrl) {
        oidc.allow("issuer", "client-id", "client-secret", "scopes", "groups-claim", "groups", "label", "session");
        issuer = oidc.text("issuer").strip();
        if (!issuer.matches("https?://[^\\s/?#@]+(/[^\\s?#]*)?")
                || !isGuarded(address(oidc, issuer))
                || issuer.contains("/.well-known/")) {
            throw oidc.error(
                    "issuer",
                    "must be the provider's https address without /.well-known, such as https://login.example.org/realms/staff");
        }
        clientId = oidc.text("client-id").strip();
        if (clientId.isEmpty()) {
            throw oidc.error("client-id", "is empty. Give the id under which the provider knows ropetwin");
        }
        clientSecret = oidc.optionalText("client-secret")
                .filter(secret -> !secret.isBlank())
                .orElse(null);
        scopes = oidc.optionalText("scopes").orElse("openid profile email").strip();
        if (!Arrays.asList(scopes.split("[ ,]+", -1)).contains("openid")) {
            throw oidc.error("scopes", "must include openid, such as 'openid profile email groups'");
        }
        groupsClaim = oidc.optionalText("groups-claim").orElse("groups");
        label = oidc.optionalText("label").orElse("your company account");
        sessionLife = Duration.ofSeconds(
                (long) oidc.optionalPositive("session", Dimension.TIME).orElse(12 * 3600));
        if (sessionLife.toMinutes() < 1 || sessionLife.compareTo(Access.SESSION_LIFE) > 0) {
            throw oidc.error("session", "must be from 1 min to 30 days");
        }
        rules = oidc.sections("groups").stream().map(OidcSettings::rule).toList();
        if (rules.isEmpty()) {
            throw oidc.error(
                    "groups",
                    "is missing, so nobody could sign in. Give a list such as [{group: rope-team, role: engineer}]");
        }
        if (publicUrl == null) {
            throw new BadInputException(
                    "public-url: is needed with oidc, since the provider sends people back to it. Give the address at which they reach the dashboard");
        }
        this.publicUrl = publicUrl;
    }

    private static URI address(Fields oidc, String issuer) {
        try {
            return new URI(issuer);
        } catch (URISyntaxException e) {
            throw oidc.error("issuer", "is not an address: " + e.getReason());
        }
    }

    /** Whether secrets may go there: over TLS, or within this machine. */
    static boolean isGuarded(URI address) {
        String host = address.getHost();
        return host != null
                && ("https".equals(address.getScheme())
                        || ("http".equals(address.getScheme())
                                && List.of("localhost", "127.0.0.1", "[::1]").contains(host)));
    }

    private static GroupRule rule(Fields given) {
        given.allow("group", "role", "structures");
        given.oneOf("role", List.of("viewer", "engineer", "admin"));
        Role role = given.choice("role", Role.class);
        // The key with no value must not give the whole fleet.
        if (!given.node().has("structures")) {
            return new GroupRule(given.text("group"), role, null);
        }
        List<String> structures =
                given.list("structures").stream().map(JsonNode::asText).toList();
        Access.checkStructures(given.path("structures"), role, structures);
        return new GroupRule(given.text("group"), role, structures);
    }

    boolean knows(String group) {
        return rules.stream().anyMatch(rule -> rule.group().equals(group));
    }

    /** The highest role of any of the groups, for the structures of those that give that role. */
    Optional<Grant> grant(String name, Collection<String> groups, String created, String expires) {
        List<GroupRule> own =
                rules.stream().filter(rule -> groups.contains(rule.group())).toList();
        return own.stream().map(GroupRule::role).max(Comparator.naturalOrder()).map(role -> {
            List<GroupRule> giving =
                    own.stream().filter(rule -> rule.role() == role).toList();
            List<String> structures = giving.stream().anyMatch(rule -> rule.structures() == null)
                    ? null
                    : giving.stream()
                            .flatMap(rule -> Objects.requireNonNull(rule.structures()).stream())
                            .distinct()
                            .toList();
            return new Grant(name, role, List.of(), created, issuer, structures, expires);
        });
    }
}
