package org.ropetwin.dashboard.notify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ropetwin.core.view.Severity;

/** The Adaptive Card for a Teams workflow. Users' words go in text runs: unlike text blocks and facts, those have no Markdown. */
final class TeamsCard {
    // These keep a card under the 28 KB that Teams takes, even at three bytes a character.
    private static final int LONGEST_MESSAGE = 1500;
    private static final int LONGEST_LINE = 200;
    private static final int MOST_EVIDENCE = 20;

    private TeamsCard() {}

    static Map<String, Object> of(Notification notification) {
        String colour = notification.alert().severity().above(Severity.WARNING) ? "Attention" : "Default";
        String title = plain(Wording.title(notification), LONGEST_LINE);
        List<Map<String, Object>> body = new ArrayList<>();
        body.add(block(
                "None",
                Map.of("type", "TextRun", "text", title, "weight", "Bolder", "size", "Medium", "color", colour)));
        body.add(block(
                "Default",
                Map.of("type", "TextRun", "text", plain(notification.alert().message(), LONGEST_MESSAGE))));
        addLines(
                body,
                Wording.evidence(notification).stream().limit(MOST_EVIDENCE).toList(),
                false);
        addLines(body, Wording.details(notification), true);
        Map<String, Object> card = Map.ofEntries(
                Map.entry("$schema", "http://adaptivecards.io/schemas/adaptive-card.json"),
                Map.entry("type", "AdaptiveCard"),
                Map.entry("version", "1.2"),
                Map.entry("body", body),
                Map.entry(
                        "actions",
                        List.of(Map.of(
                                "type", "Action.OpenUrl", "title", "Open in ropetwin", "url", notification.link()))));
        return Map.of(
                "type",
                "message",
                "attachments",
                List.of(Map.of("contentType", "application/vnd.microsoft.card.adaptive", "content", card)));
    }

    private static void addLines(List<Map<String, Object>> body, List<String> lines, boolean subtle) {
        for (int i = 0; i < lines.size(); i++) {
            body.add(block(
                    i == 0 ? "Default" : "None",
                    Map.of("type", "TextRun", "text", plain(lines.get(i), LONGEST_LINE), "isSubtle", subtle)));
        }
    }

    private static Map<String, Object> block(String spacing, Map<String, Object> run) {
        return Map.of("type", "RichTextBlock", "spacing", spacing, "inlines", List.of(run));
    }

    /** Even a text run reads two braces as the start of a date function. */
    private static String plain(String text, int most) {
        return Wording.cut(Wording.oneLine(text).replaceAll("\\{(?=\\{)", "{ "), most);
    }
}
