package org.ropetwin.dashboard.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.view.Severity;
import org.ropetwin.dashboard.history.FollowedLog;

/** The shapes and limits are those of Slack's Block Kit reference, and of Microsoft's for Teams webhooks and Adaptive Cards. */
class ChatMessagesTest {
    private static final String LINK = "https://twin.example.org/#/alerts?id=stay-12%7E1";

    private static Notification saying(String asset, String message) {
        return Notification.of(
                FollowedLog.alert(asset + "~1", 1, Severity.DISCARD, true, 0, message), "https://twin.example.org");
    }

    @Test
    void slackGetsTheEvidenceAndALinkAndUsersTextMentionsNobody() {
        JsonNode body = Json.tree(SlackMessage.of(saying("stay-12", "<!channel> *a* & b")));
        assertThat(body.path("text").asText()).isEqualTo("[DISCARD] stay-12: &lt;!channel&gt; *a* &amp; b");
        assertThat(body.path("mrkdwn").asBoolean(true)).isFalse();
        assertThat(body.path("blocks"))
                .extracting(block -> block.at("/text/type").asText() + " "
                        + block.at("/text/text").asText())
                .contains("plain_text &lt;!channel&gt; *a* &amp; b", "plain_text Strength left: 89.0 %")
                .filteredOn(text -> text.startsWith("mrkdwn"))
                .containsExactly("mrkdwn <" + LINK + "|Open in ropetwin>");
    }

    @Test
    void teamsGetsOneCardInWhichUsersTextIsNeverMarkdown() {
        JsonNode body = Json.tree(TeamsCard.of(saying("stay-12", "[a](b) {{DATE(2026-01-01T00:00:00Z)}}")));
        assertThat(body.path("type").asText()).isEqualTo("message");
        assertThat(body.at("/attachments/0/contentType").asText()).isEqualTo("application/vnd.microsoft.card.adaptive");
        JsonNode card = body.at("/attachments/0/content");
        assertThat(card.findValuesAsText("type"))
                .containsOnly("AdaptiveCard", "RichTextBlock", "TextRun", "Action.OpenUrl");
        assertThat(card.findValuesAsText("text"))
                .contains("[a](b) { {DATE(2026-01-01T00:00:00Z)}}", "Strength left: 89.0 %");
        assertThat(card.at("/actions/0/url").asText()).isEqualTo(LINK);
    }

    @Test
    void longAndEmptyTextsStayWithinWhatEachTakes() {
        for (String message : new String[] {"", "&".repeat(50_000), "索".repeat(50_000)}) {
            Notification notification = saying(Structures.key("&".repeat(200)), message);
            JsonNode slack = Json.tree(SlackMessage.of(notification));
            assertThat(slack.at("/blocks/0/text/text").asText())
                    .hasSizeLessThanOrEqualTo(150)
                    .endsWith("&amp;...");
            assertThat(slack.path("blocks"))
                    .allSatisfy(
                            block -> assertThat(block.at("/text/text").asText()).hasSizeBetween(1, 3000));
            assertThat(Json.bytes(TeamsCard.of(notification))).hasSizeLessThan(28_000);
        }
    }
}
