package org.ropetwin.dashboard.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.dashboard.BareFleet;

class AccessTest {
    private final BareFleet fleet = new BareFleet();

    @Test
    void theFirstStartMakesAnAdminTokenAndLaterOnesDoNot() {
        String first = Access.open(fleet, null).firstToken().orElseThrow();
        Access restarted = Access.open(fleet, " ");
        assertThat(restarted.firstToken()).isEmpty();
        assertThat(restarted.check(first).orElseThrow().role()).isEqualTo(Role.ADMIN);
        assertThat(restarted.check("")).isEmpty();
        assertThatThrownBy(() -> restarted.revoke("first-admin")).hasMessageContaining("last admin");
    }

    @Test
    void nothingThatIsStoredCanBeUsedToGetIn() {
        Access access = Access.open(fleet, "chosen");
        String token = access.issue("Ada", Role.ENGINEER, List.of(), "admin");
        String cookie = access.signIn(token);
        String adminCookie = access.signIn("chosen");
        String stored =
                fleet.table("tokens").all() + " " + fleet.table("sessions").all();
        assertThat(stored).contains("Ada").doesNotContain(token, cookie, adminCookie, "chosen", Secrets.hash("chosen"));
        assertThat(stored.split("[^\\w-]+", -1))
                .allMatch(word ->
                        access.check(word).isEmpty() && access.session(word).isEmpty());
    }

    @Test
    void revokingEndsATokenAndItsSessionsOnEveryInstanceEvenIfTheNameIsUsedAgain() {
        Access here = Access.open(fleet, "chosen");
        Access there = Access.open(fleet, "chosen");
        String token = here.issue("Ada", Role.ENGINEER, List.of(), "admin");
        String cookie = here.signIn(token);
        assertThat(there.session(cookie).orElseThrow().name()).isEqualTo("Ada");

        assertThat(here.revoke("Ada")).isTrue();
        assertThat(here.revoke("Ada")).isFalse();
        here.issue("Ada", Role.ADMIN, List.of(), "admin");
        assertThat(there.check(token)).isEmpty();
        assertThat(there.session(cookie)).isEmpty();
    }

    @Test
    void aSessionEndsWithTimeOrWhenTheGivenTokenChanges() {
        String cookie = Access.open(fleet, "old").signIn("old");
        assertThat(Access.open(fleet, "old").session(cookie)).isPresent();
        assertThat(Access.open(fleet, "new").session(cookie)).isEmpty();
        SharedTable sessions = fleet.table("sessions");
        Access later = new Access(
                fleet.table("tokens"), sessions, "old", Clock.offset(Clock.systemUTC(), Access.SESSION_LIFE));
        assertThat(later.session(cookie)).isEmpty();
        IntStream.range(0, 150).forEach(i -> later.signIn("old"));
        assertThat(sessions.all()).hasSize(100).doesNotContainKey(Secrets.hash(cookie));
    }

    @Test
    void aTokenAndItsSessionsEndAtItsTimeAndItStaysOnTheList() {
        Instant end = Instant.now().plus(Duration.ofDays(1));
        Access access = Access.open(fleet, "chosen");
        String token = access.issue("Ada", Role.ENGINEER, List.of(), null, end, "admin");
        String cookie = access.signIn(token);

        assertThat(at(end.minusMillis(1)).check(token)).isPresent();
        assertThat(at(end.minusMillis(1)).session(cookie)).isPresent();
        assertThat(at(end).check(token)).isEmpty();
        assertThat(at(end).session(cookie)).isEmpty();
        assertThat(at(end).grants()).extracting(Grant::expires).containsExactly(end.toString());
        assertThatThrownBy(() -> at(end).issue("Bo", Role.VIEWER, List.of(), null, end, "admin"))
                .hasMessageStartingWith("expires:");
    }

    private Access at(Instant time) {
        return new Access(fleet.table("tokens"), fleet.table("sessions"), null, Clock.fixed(time, ZoneOffset.UTC));
    }

    @Test
    void thereIsAlwaysAnAdminThatNeverExpires() {
        Access.open(fleet, "chosen")
                .issue("Ada", Role.ADMIN, List.of(), null, Instant.now().plus(Duration.ofDays(1)), "admin");
        Access restarted = Access.open(fleet, null);
        assertThat(restarted.firstToken()).isPresent();
        assertThatThrownBy(() -> restarted.revoke("first-admin")).hasMessageContaining("never expires");
        assertThat(restarted.revoke("Ada")).isTrue();
    }

    /** Earlier releases honour a token of format 1 and no other. */
    @Test
    void onlyATokenWithoutTheNewLimitsIsStoredAsEarlierReleasesReadIt() {
        Access access = Access.open(fleet, "chosen");
        access.issue("plain", Role.VIEWER, List.of(), "admin");
        access.issue("north", Role.VIEWER, List.of(), List.of("North"), null, "admin");
        access.issue("brief", Role.VIEWER, List.of(), null, Instant.now().plus(Duration.ofDays(1)), "admin");
        assertThat(fleet.table("tokens").all().values())
                .hasSize(3)
                .filteredOn(stored -> stored.path("format").asInt() == 1)
                .extracting(stored -> stored.path("name").asText())
                .containsExactly("plain");
    }

    @Test
    void aTokenThatMakesNoSenseIsRefusedByName() {
        Access access = Access.open(fleet, "chosen");
        access.issue("Ada", Role.VIEWER, List.of(), "admin");
        assertThatThrownBy(() -> access.issue("ada", Role.VIEWER, List.of(), "admin"))
                .hasMessageContaining("taken");
        assertThatThrownBy(() -> access.issue("<b>", Role.VIEWER, List.of(), "admin"))
                .hasMessageStartingWith("name:");
        assertThatThrownBy(() -> access.issue("logger", Role.SENSOR, List.of(), "admin"))
                .hasMessageStartingWith("assets:");
        assertThatThrownBy(() -> access.issue("logger", Role.SENSOR, List.of("*-1"), "admin"))
                .hasMessageContaining("*-1");
        assertThatThrownBy(() -> access.issue("Bo", Role.ENGINEER, List.of("stay-1"), "admin"))
                .hasMessageContaining("only a sensor");
        assertThat(access.grants()).extracting(Grant::name).containsExactly("Ada", "admin");
    }
}
