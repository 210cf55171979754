package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.text.TerminalTable;

/** What the commands do before they reach a service. */
class RemoteCommandsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "assets list",
                "assets show",
                "assets put",
                "assets import",
                "assets export",
                "upload",
                "map",
                "watch",
                "twin",
                "record",
                "events",
                "undo",
                "what-if",
                "alerts list",
                "alerts show",
                "alerts acknowledge",
                "alerts comment",
                "alerts shelve",
                "alerts close",
                "alerts deliveries",
                "alerts routing",
                "alerts test",
                "refused list",
                "refused resend",
                "tokens list",
                "tokens issue",
                "tokens revoke"
            })
    void eachHasHelp(String command) {
        Run run = Run.ropetwin((Object[]) (command + " --help").split(" "));
        assertThat(run.exit()).isZero();
        assertThat(run.out()).contains("ropetwin " + command, "--json", "--to=URL", "--token");
    }

    @Test
    void aServiceThatIsNotThereIsNotTheUsersFaultButABadAddressIs() {
        Run down = Run.ropetwin("assets", "list", "--token", "t", "--to", "http://127.0.0.1:" + Served.freePort());
        assertThat(down.exit()).isEqualTo(1);
        assertThat(down.err()).contains("No service answers", "ropetwin serve");
        Run typo = Run.ropetwin("assets", "list", "--token", "t", "--to", "localhost:8080");
        assertThat(typo.exit()).isEqualTo(2);
        assertThat(typo.err()).contains("--to");
    }

    @Test
    void wordsBecomeAStatementAndProseStaysAsTyped() {
        assertThat(Assignments.read(
                        null,
                        List.of(
                                "id=007",
                                "gain=1.05",
                                "valley=true",
                                "reason=[sic] a=b: c",
                                "findings=[{position: 3 m, broken: 2}]")))
                .hasToString(
                        "{\"id\":\"007\",\"gain\":1.05,\"valley\":true,\"reason\":\"[sic] a=b: c\",\"findings\":[{\"position\":\"3 m\",\"broken\":2}]}");
        assertThatThrownBy(() -> Assignments.read(null, List.of("position=12.5", "m")))
                .hasMessageContaining("Quote");
        assertThatThrownBy(() -> Assignments.read(null, List.of("gain=1", "gain=2")))
                .hasMessageContaining("more than once");
    }

    @Test
    void whatOthersTypedCannotSteerTheTerminal() {
        assertThat(TerminalTable.plain("a\u001b[2Jb\r\nc")).isEqualTo("a [2Jb c");
    }
}
