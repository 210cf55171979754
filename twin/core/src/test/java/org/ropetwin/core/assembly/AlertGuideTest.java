package org.ropetwin.core.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.ropetwin.testing.Outside;

/** Keeps docs/alert-guide.md in step with the rules. Its third-level headings are the alerts' names. */
class AlertGuideTest {
    private static String guide() throws IOException {
        return Files.readString(Outside.root().resolve("docs/alert-guide.md"));
    }

    private static List<String> found(String regex) throws IOException {
        return Pattern.compile(regex)
                .matcher(guide())
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void everyRuleHasOneSectionAndEverySectionARule() throws IOException {
        assertThat(found("(?m)^### (.*)$")).containsExactlyInAnyOrderElementsOf(Mechanisms.ruleNames());
    }

    @Test
    void theIndexLinksToEveryRule() throws IOException {
        assertThat(found("\\[([a-z-]+)]\\(#\\1\\)")).containsAll(Mechanisms.ruleNames());
    }

    @Test
    void everySectionSaysWhatToCheckWhatToDoAndHowItEnds() throws IOException {
        assertThat(found("(?ms)^### (.*?)(?=^##|\\z)"))
                .isNotEmpty()
                .allSatisfy(section -> assertThat(section).containsSubsequence("**Check**", "**Do**", "**Ends**"));
    }
}
