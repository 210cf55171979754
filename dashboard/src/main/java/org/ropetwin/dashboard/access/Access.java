package org.ropetwin.dashboard.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.view.Alert;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.mechanics.BadInputException;

/** The tokens and browser sessions of a service. Only hashes are stored, and all instances share them. */
public final class Access {
    public static final Duration SESSION_LIFE = Duration.ofDays(30);

    private static final int FORMAT = 1;
    /** For a record with limits that a reader of the first format would overlook. */
    private static final int LIMITED_FORMAT = 2;

    private static final int MOST_SESSIONS_OF_A_TOKEN = 100;
    /** The name of the token that the service is given at start. A person may have chosen it, so not even its hash is stored. */
    private static final String GIVEN = "admin";

    private final SharedTable tokens;
    private final SharedTable sessions;
    private final Clock clock;
    private final @Nullable String givenHash;
    private final Grant given;
    private final @Nullable OidcSettings oidc;
    private final @Nullable OidcProvider provider;
    private @Nullable String firstToken;

    Access(SharedTable tokens, SharedTable sessions, @Nullable String adminToken, Clock clock) {
        this(tokens, sessions, adminToken, null, clock);
    }

    Access(
            SharedTable tokens,
            SharedTable sessions,
            @Nullable String adminToken,
            @Nullable OidcSettings oidc,
            Clock clock) {
        this.oidc = oidc;
        this.provider = oidc == null ? null : new OidcProvider(oidc);
        this.tokens = tokens;
        this.sessions = sessions;
        this.clock = clock;
        this.givenHash = adminToken == null || adminToken.isBlank() ? null : Secrets.hash(adminToken.strip());
        this.given = new Grant(GIVEN, Role.ADMIN, List.of(), now(), "ROPETWIN_ADMIN_TOKEN");
    }

    /** Makes an admin token if none is given, and none is stored that never expires. Blocks. */
    public static Access open(Fleet fleet, @Nullable String adminToken) {
        return open(fleet, adminToken, null);
    }

    /** The same where people may also sign in at a provider, which is not asked anything yet. */
    public static Access open(Fleet fleet, @Nullable String adminToken, @Nullable OidcSettings oidc) {
        Access access = new Access(fleet.table("tokens"), fleet.table("sessions"), adminToken, oidc, Clock.systemUTC());
        if (access.grants().stream().noneMatch(Access::isLastingAdmin)) {
            access.firstToken = access.issueSignIn("first-admin");
        }
        return access;
    }

    private static boolean isLastingAdmin(Grant grant) {
        return grant.role() == Role.ADMIN && grant.expires() == null;
    }

    public Optional<OidcProvider> provider() {
        return Optional.ofNullable(provider);
    }

    /** The admin token that this start had to make. It cannot be shown again later. */
    public Optional<String> firstToken() {
        return Optional.ofNullable(firstToken);
    }

    /** Makes an admin token in place of any of that name, and gives its secret. */
    public synchronized String issueSignIn(String name) {
        remove(name);
        return issue(name, Role.ADMIN, List.of(), "ropetwin");
    }

    /** The same, but the browsers that the earlier token signed in stay so. For the demo, which prints a new link at each start. */
    public synchronized String renewSignIn(String name) {
        Map<String, JsonNode> open = new HashMap<>(sessions.all());
        open.keySet().retainAll(keys(sessions, "name", name));
        String secret = issueSignIn(name);
        open.forEach((key, session) ->
                Waiting.on(sessions.put(key, session.<ObjectNode>deepCopy().put("token", Secrets.hash(secret)))));
        return secret;
    }

    /** Does not block, so call it for each message: a token that was revoked or has expired then stops at once. */
    public Optional<Grant> check(String secret) {
        return withHash(Secrets.hash(secret));
    }

    /** With those that have expired. */
    public List<Grant> grants() {
        return byHash().values().stream()
                .sorted(Comparator.comparing(Grant::name))
                .toList();
    }

    /** Gives the new token's secret. */
    public synchronized String issue(String name, Role role, List<String> given, String by) {
        return issue(name, role, given, null, null, by);
    }

    /** The same for one that is limited to some structures, or that expires. Null sets no limit. */
    public synchronized String issue(
            String name,
            Role role,
            List<String> given,
            @Nullable List<String> structures,
            @Nullable Instant expires,
            String by) {
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._@'-]{0,99}") || name.endsWith(" ")) {
            throw new BadInputException(
                    "name: must be 1 to 100 letters, digits, spaces or . _ @ ' -, and start with a letter or digit");
        }
        if (name.equalsIgnoreCase(Alert.Step.AUTOMATIC)) {
            throw new BadInputException("name: '" + name + "' signs the twin's own steps. Choose another");
        }
        if (name.equalsIgnoreCase(GIVEN)
                || grants().stream().anyMatch(grant -> grant.name().equalsIgnoreCase(name))) {
            throw new BadInputException("name: '" + name + "' is taken. Choose another, or revoke that token first");
        }
        List<String> assets = given.stream().map(Access::withStructureKey).toList();
        if (structures == null) {
            checkAssets(role, assets);
        } else if (assets.isEmpty()) {
            checkStructures("structures", role, structures);
        } else {
            throw new BadInputException("assets: give these or structures, not both");
        }
        if (expires != null && !expires.isAfter(clock.instant())) {
            throw new BadInputException("expires: " + expires + " has passed. Give a time to come, or leave it out");
        }
        String secret = Secrets.fresh("rt_");
        ObjectNode stored = (ObjectNode) Json.tree(
                new Grant(name, role, assets, now(), by, structures, expires == null ? null : expires.toString()));
        Waiting.on(tokens.put(
                Secrets.hash(secret),
                stored.put("format", structures == null && expires == null ? FORMAT : LIMITED_FORMAT)));
        return secret;
    }

    /** A structure is given as {@code @} and its name. */
    private static String withStructureKey(String given) {
        String stem = given.replaceFirst("\\*$", "");
        return !stem.startsWith("@") || Structures.isKey(stem)
                ? given
                : Structures.key(stem.substring(1)) + given.substring(stem.length());
    }

    static void checkStructures(String key, Role role, List<String> structures) {
        if (role == Role.ADMIN) {
            throw new BadInputException(
                    key + ": an admin can issue any token, and so cannot be limited. Choose the role engineer");
        }
        if (structures.isEmpty() || structures.stream().anyMatch(String::isBlank)) {
            throw new BadInputException(
                    key + ": name at least one, and none that is blank. For the whole fleet, leave it out");
        }
    }

    private static void checkAssets(Role role, List<String> assets) {
        if (role == Role.SENSOR && assets.isEmpty()) {
            throw new BadInputException(
                    "assets: a sensor needs the ids that it may send for, such as stay-12 or stay-*, or else structures");
        }
        if (role != Role.SENSOR && !assets.isEmpty()) {
            throw new BadInputException(
                    "assets: only a sensor is limited to assets. The role " + role.word() + " covers them all");
        }
        for (String asset : assets) {
            if (!AssetFile.isKey(asset.replaceFirst("\\*$", "x"))) {
                throw new BadInputException("assets: '" + asset
                        + "' is not an asset id, nor the start of one followed by *, nor @ and a structure's name");
            }
        }
    }

    /** Ends a token and its sessions. False if there is none of that name. */
    public synchronized boolean revoke(String name) {
        if (givenHash != null && name.equals(GIVEN)) {
            throw new BadInputException(
                    "name: 'admin' is the token in ROPETWIN_ADMIN_TOKEN. Start the service with another, or with none");
        }
        List<Grant> admins = grants().stream().filter(Access::isLastingAdmin).toList();
        if (!admins.isEmpty() && admins.stream().allMatch(grant -> grant.name().equals(name))) {
            throw new BadInputException(
                    "name: '" + name + "' is the last admin token that never expires. Issue another first");
        }
        return remove(name);
    }

    private boolean remove(String name) {
        List<String> hashes = keys(tokens, "name", name);
        hashes.forEach(hash -> Waiting.on(tokens.put(hash, null)));
        keys(sessions, "name", name).forEach(key -> Waiting.on(sessions.put(key, null)));
        return !hashes.isEmpty();
    }

    /** Opens a browser session for a valid token, and gives the value for its cookie. */
    public String signIn(String secret) {
        Grant grant = check(secret).orElseThrow(() -> new BadInputException("token: is not valid"));
        dropOldSessions(grant.name());
        String cookie = Secrets.fresh("");
        ObjectNode session = Json.MAPPER
                .createObjectNode()
                .put("format", FORMAT)
                .put("name", grant.name())
                .put("expires", clock.instant().plus(SESSION_LIFE).toEpochMilli());
        String hash = Secrets.hash(secret);
        if (hash.equals(givenHash)) {
            session.put("proof", Secrets.hash(cookie + hash));
        } else {
            session.put("token", hash);
        }
        Waiting.on(sessions.put(Secrets.hash(cookie), session));
        return cookie;
    }

    /** Opens a browser session for somebody whom the provider has vouched for, and gives the value for its cookie. */
    public String signIn(Person person) {
        // No token has a colon in its name.
        String owner = "oidc:" + person.subject();
        dropOldSessions(owner);
        String cookie = Secrets.fresh("");
        ObjectNode session = Json.MAPPER
                .createObjectNode()
                .put("format", LIMITED_FORMAT)
                .put("name", owner)
                .put("created", now())
                .put(
                        "expires",
                        clock.instant()
                                .plus(Objects.requireNonNull(oidc).sessionLife)
                                .toEpochMilli())
                .set("person", Json.tree(person));
        Waiting.on(sessions.put(Secrets.hash(cookie), session));
        return cookie;
    }

    /** By today's configuration, so that a group which is taken out of it loses its sessions. */
    private Optional<Grant> ofPerson(JsonNode session) {
        Person person = Json.MAPPER.convertValue(session.path("person"), Person.class);
        return oidc == null || !oidc.issuer.equals(person.issuer())
                ? Optional.empty()
                : oidc.grant(
                        person.name(),
                        person.groups(),
                        session.path("created").asText(),
                        Instant.ofEpochMilli(session.path("expires").asLong()).toString());
    }

    /** Does not block. A session lasts only as long as the token that opened it. */
    public Optional<Grant> session(String cookie) {
        return sessions.get(Secrets.hash(cookie))
                .filter(session -> readable(session) && !expired(session))
                .flatMap(session -> {
                    if (session.has("person")) {
                        return ofPerson(session);
                    }
                    if (session.has("token")) {
                        return withHash(session.path("token").asText());
                    }
                    boolean proved = givenHash != null
                            && Secrets.hash(cookie + givenHash)
                                    .equals(session.path("proof").asText());
                    return proved ? Optional.of(given) : Optional.empty();
                });
    }

    public void signOut(String cookie) {
        if (sessions.get(Secrets.hash(cookie)).isPresent()) {
            Waiting.on(sessions.put(Secrets.hash(cookie), null));
        }
    }

    private void dropOldSessions(String name) {
        List<Map.Entry<String, JsonNode>> newestFirst =
                new ArrayList<>(sessions.all().entrySet());
        newestFirst.sort(Comparator.comparingLong(
                entry -> -entry.getValue().path("expires").asLong()));
        int kept = 0;
        for (Map.Entry<String, JsonNode> entry : newestFirst) {
            boolean surplus = entry.getValue().path("name").asText().equals(name) && ++kept >= MOST_SESSIONS_OF_A_TOKEN;
            if (surplus || expired(entry.getValue())) {
                Waiting.on(sessions.put(entry.getKey(), null));
            }
        }
    }

    private boolean expired(JsonNode session) {
        return session.path("expires").asLong() <= clock.millis();
    }

    private Optional<Grant> withHash(String hash) {
        return hash.equals(givenHash)
                ? Optional.of(given)
                : tokens.get(hash)
                        .filter(Access::readable)
                        .map(Access::grant)
                        .filter(grant -> !grant.hasExpired(clock.instant()));
    }

    private Map<String, Grant> byHash() {
        Map<String, Grant> all = new HashMap<>();
        tokens.all().forEach((hash, stored) -> {
            if (readable(stored)) {
                all.put(hash, grant(stored));
            }
        });
        if (givenHash != null) {
            all.put(givenHash, given);
        }
        return all;
    }

    /** What a later release wrote may carry limits that this one cannot see, so it grants nothing. */
    private static boolean readable(JsonNode stored) {
        int format = stored.path("format").asInt();
        return format == FORMAT || format == LIMITED_FORMAT;
    }

    private static Grant grant(JsonNode stored) {
        Fields fields = new Fields("", stored);
        return new Grant(
                fields.text("name"),
                fields.choice("role", Role.class),
                fields.list("assets").stream().map(JsonNode::asText).toList(),
                fields.text("created"),
                fields.text("by"),
                fields.has("structures")
                        ? fields.list("structures").stream()
                                .map(JsonNode::asText)
                                .toList()
                        : null,
                fields.optionalText("expires").orElse(null));
    }

    private static List<String> keys(SharedTable shelf, String field, String value) {
        return shelf.all().entrySet().stream()
                .filter(entry -> entry.getValue().path(field).asText().equals(value))
                .map(Map.Entry::getKey)
                .toList();
    }

    private String now() {
        return clock.instant().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
