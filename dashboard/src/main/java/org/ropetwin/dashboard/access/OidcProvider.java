package org.ropetwin.dashboard.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.RemoteKeySourceException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.AuthenticationResponse;
import com.nimbusds.openid.connect.sdk.AuthenticationResponseParser;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.claims.UserInfo;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.ropetwin.dashboard.access.SignInFailure.Reason;

/**
 * The code flow of OpenID Connect. State, nonce and PKCE verifier all derive from one secret that the browser keeps, so any
 * instance can finish what another began. The provider is asked only during a sign-in, and nothing of it is cached.
 */
public final class OidcProvider {
    /** {@code secret} must come back from the same browser. */
    public record Departure(URI address, String secret) {}

    private interface Exchange<T> {
        T with(OIDCProviderMetadata provider) throws IOException, GeneralException, BadJOSEException, JOSEException;
    }

    private static final int PATIENCE_MILLIS = 5000;
    private static final int MOST_KEY_BYTES = 1 << 20;

    private final OidcSettings settings;
    private final ClientID client;

    /** Anyone can begin a sign-in, and a provider that hangs must not take the threads that readings need. */
    private final Semaphore places = new Semaphore(32);

    OidcProvider(OidcSettings settings) {
        this.settings = settings;
        client = new ClientID(settings.clientId);
    }

    public String label() {
        return settings.label;
    }

    /** Where people reach the dashboard, with no slash at the end. */
    public String publicUrl() {
        return settings.publicUrl;
    }

    public Duration sessionLife() {
        return settings.sessionLife;
    }

    /** Where to send the browser. Throws {@link SignInFailure} if the provider is away. */
    public Departure begin(URI callback) {
        String secret = Secrets.fresh("");
        return exchange(provider -> new Departure(
                new AuthenticationRequest.Builder(ResponseType.CODE, Scope.parse(settings.scopes), client, callback)
                        .endpointURI(provider.getAuthorizationEndpointURI())
                        .state(state(secret))
                        .nonce(nonce(secret))
                        .codeChallenge(verifier(secret), CodeChallengeMethod.S256)
                        .build()
                        .toURI(),
                secret));
    }

    /**
     * {@code query} is what the browser came back with.
     *
     * @throws SignInFailure unless the provider vouches for somebody who is in a known group
     */
    public Person finish(URI callback, Map<String, List<String>> query, String secret) {
        if (secret.isEmpty() || !List.of(state(secret).getValue()).equals(query.get("state"))) {
            throw new SignInFailure(Reason.STALE, "it was not begun in that browser, or too long ago");
        }
        return exchange(provider -> {
            AuthorizationCode code = code(provider, AuthenticationResponseParser.parse(callback, query));
            OIDCTokens tokens = redeem(provider, new AuthorizationCodeGrant(code, callback, verifier(secret)));
            IDTokenClaimsSet vouched = validate(provider, tokens.getIDToken(), nonce(secret));
            Map<String, Object> claims = new HashMap<>(vouched.toJSONObject());
            if (provider.getUserInfoEndpointURI() != null
                    && !(claims.containsKey(settings.groupsClaim) && claims.containsKey("name"))) {
                userInfo(provider, tokens, vouched).toJSONObject().forEach(claims::putIfAbsent);
            }
            return person(vouched.getSubject().getValue(), claims);
        });
    }

    private static State state(String secret) {
        return new State(Secrets.hash("state " + secret));
    }

    private static Nonce nonce(String secret) {
        return new Nonce(Secrets.hash("nonce " + secret));
    }

    private static CodeVerifier verifier(String secret) {
        return new CodeVerifier(Secrets.hash("verifier " + secret));
    }

    private <T> T exchange(Exchange<T> exchange) {
        if (!places.tryAcquire()) {
            throw new SignInFailure(Reason.AWAY, "too many are waiting for the provider");
        }
        try {
            return exchange.with(discover());
        } catch (IOException | RemoteKeySourceException e) {
            throw new SignInFailure(Reason.AWAY, settings.issuer + " does not answer: " + e.getMessage());
        } catch (GeneralException e) {
            // A parser's message could quote a token.
            throw refused("the provider's answer is not as OpenID Connect has it");
        } catch (BadJOSEException | JOSEException e) {
            throw refused("the ID token does not hold: " + e.getMessage());
        } finally {
            places.release();
        }
    }

    private OIDCProviderMetadata discover() throws IOException {
        try {
            OIDCProviderMetadata provider =
                    OIDCProviderMetadata.resolve(new Issuer(settings.issuer), PATIENCE_MILLIS, PATIENCE_MILLIS);
            URI userInfo = provider.getUserInfoEndpointURI();
            if (Stream.of(
                                    provider.getAuthorizationEndpointURI(),
                                    provider.getTokenEndpointURI(),
                                    provider.getJWKSetURI())
                            .anyMatch(address -> address == null || !OidcSettings.isGuarded(address))
                    || (userInfo != null && !OidcSettings.isGuarded(userInfo))) {
                throw refused("oidc.issuer: the provider must offer the code flow, and at https addresses");
            }
            return provider;
        } catch (GeneralException e) {
            throw refused("oidc.issuer: " + e.getMessage());
        }
    }

    private AuthorizationCode code(OIDCProviderMetadata provider, AuthenticationResponse answer) throws ParseException {
        // RFC 9207, section 2.4.
        if (answer.getIssuer() == null
                ? provider.supportsAuthorizationResponseIssuerParam()
                : !answer.getIssuer().equals(provider.getIssuer())) {
            throw refused("the answer is not from " + settings.issuer);
        }
        if (!answer.indicatesSuccess()) {
            throw refused("the provider answered "
                    + answer.toErrorResponse().getErrorObject().getCode());
        }
        return Optional.ofNullable(answer.toSuccessResponse().getAuthorizationCode())
                .orElseThrow(() -> new ParseException("No code"));
    }

    private OIDCTokens redeem(OIDCProviderMetadata provider, AuthorizationCodeGrant grant)
            throws IOException, ParseException {
        TokenResponse answer = OIDCTokenResponseParser.parse(
                send(tokenRequest(provider, grant).build().toHTTPRequest()));
        if (!answer.indicatesSuccess()) {
            throw refused("the provider answered "
                    + answer.toErrorResponse().getErrorObject().getCode()
                    + " for the code. If it always does, check oidc.client-id and oidc.client-secret");
        }
        if (answer instanceof OIDCTokenResponse given && given.getOIDCTokens().getIDToken() != null) {
            return given.getOIDCTokens();
        }
        throw refused("the provider gave no ID token");
    }

    private TokenRequest.Builder tokenRequest(OIDCProviderMetadata provider, AuthorizationCodeGrant grant) {
        URI address = provider.getTokenEndpointURI();
        if (settings.clientSecret == null) {
            return new TokenRequest.Builder(address, client, grant);
        }
        Secret secret = new Secret(settings.clientSecret);
        List<ClientAuthenticationMethod> ways = provider.getTokenEndpointAuthMethods();
        return new TokenRequest.Builder(
                address,
                ways == null || ways.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
                        ? new ClientSecretBasic(client, secret)
                        : new ClientSecretPost(client, secret),
                grant);
    }

    private IDTokenClaimsSet validate(OIDCProviderMetadata provider, JWT token, Nonce nonce)
            throws IOException, BadJOSEException, JOSEException {
        JWSAlgorithm algorithm =
                JWSAlgorithm.parse(token.getHeader().getAlgorithm().getName());
        if (!JWSAlgorithm.Family.SIGNATURE.contains(algorithm)) {
            throw refused("the ID token must be signed with a published key, as by RS256, and not encrypted");
        }
        return new IDTokenValidator(
                        provider.getIssuer(),
                        client,
                        algorithm,
                        provider.getJWKSetURI().toURL(),
                        new DefaultResourceRetriever(PATIENCE_MILLIS, PATIENCE_MILLIS, MOST_KEY_BYTES))
                .validate(token, nonce);
    }

    private static UserInfo userInfo(OIDCProviderMetadata provider, OIDCTokens tokens, IDTokenClaimsSet vouched)
            throws IOException, ParseException {
        UserInfoResponse answer = UserInfoResponse.parse(
                send(new UserInfoRequest(provider.getUserInfoEndpointURI(), tokens.getAccessToken()).toHTTPRequest()));
        UserInfo info = answer.indicatesSuccess() ? answer.toSuccessResponse().getUserInfo() : null;
        // OpenID Connect Core, section 5.3.2.
        if (info == null || !info.getSubject().equals(vouched.getSubject())) {
            throw refused("the provider gave no plain UserInfo for that person");
        }
        return info;
    }

    private static HTTPResponse send(HTTPRequest request) throws IOException {
        request.setConnectTimeout(PATIENCE_MILLIS);
        request.setReadTimeout(PATIENCE_MILLIS);
        request.setFollowRedirects(false);
        HTTPResponse response = request.send();
        if (response.getStatusCode() >= 500) {
            throw new IOException("status " + response.getStatusCode());
        }
        return response;
    }

    /** The account is in brackets, which no token's name can have, and it tells two of one name apart. */
    private Person person(String subject, Map<String, Object> claims) {
        String account = text(claims, "preferred_username")
                .or(() -> text(claims, "email").filter(email -> !isUnverified(claims)))
                .orElse(subject);
        String name = text(claims, "name").orElse(account) + " (" + account + ")";
        Object given = claims.get(settings.groupsClaim);
        Stream<?> all = given instanceof List<?> list ? list.stream() : Stream.ofNullable(given);
        List<String> groups = all.map(String::valueOf).filter(settings::knows).toList();
        if (groups.isEmpty()) {
            throw new SignInFailure(
                    Reason.NO_GROUP,
                    given == null
                            ? "the provider sent no claim '" + settings.groupsClaim + "' for " + name
                                    + ". Check oidc.scopes and oidc.groups-claim"
                            : name + " is in none of oidc.groups");
        }
        return new Person(settings.issuer, subject, name, groups);
    }

    /** Some providers send the flag as text. */
    private static boolean isUnverified(Map<String, Object> claims) {
        return String.valueOf(claims.get("email_verified")).equalsIgnoreCase("false");
    }

    private static Optional<String> text(Map<String, Object> claims, String name) {
        return claims.get(name) instanceof String text
                ? Optional.of(String.format("%.100s", text)
                                .replaceAll("[\\p{Cc}\\p{Cs}]", " ")
                                .strip())
                        .filter(kept -> !kept.isEmpty())
                : Optional.empty();
    }

    private static SignInFailure refused(String why) {
        return new SignInFailure(Reason.REFUSED, why);
    }
}
