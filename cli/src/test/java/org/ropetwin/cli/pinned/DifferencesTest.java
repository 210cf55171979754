package org.ropetwin.cli.pinned;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;

/** The pins can fail, and fail only for what matters. */
class DifferencesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {a: 1.5}       | {b: 2, a: 1.5000000001} | 0
            {a: 1.5}       | {a: 1.50000001}         | 1
            {a: 0.0}       | {a: 1.0e-300}           | 1
            {a: 1}         | {a: 1.0}                | 1
            {a: 1.5}       | {a: "1.5"}              | 1
            {a: {b: ok}}   | {a: {}}                 | 1
            {a: [1, 2]}    | {a: [1, 2, 3]}          | 1
            {a: [{b: ok}]} | {a: [{b: OK}]}          | 1
            """)
    void json(String pinned, String now, int differences) {
        assertThat(Differences.inJson(
                        Documents.parse(pinned.getBytes(UTF_8), "pinned"), Documents.parse(now.getBytes(UTF_8), "now")))
                .hasSize(differences);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1.5E-7 | a , 1.5000000001E-7 | 0
            a,1.5E-7 | a,1.5E-8            | 1
            a,1.5    | a,-1.5              | 1
            a,,b     | a,b                 | 1
            88.8 %   | 88.8 % or less      | 1
            """)
    void text(String pinned, String now, int differences) {
        assertThat(Differences.inText(pinned, now)).hasSize(differences);
    }

    @Test
    void anArchiveMayGainAFileButNotLoseOne() {
        String one = "==> a.csv\n1\n";
        String two = "==> b.csv\n2\n" + one;
        assertThat(Differences.inArchive(one, two)).isEmpty();
        assertThat(Differences.inArchive(two, one)).containsExactly("b.csv is gone");
    }
}
