package org.ropetwin.dashboard.notify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The Block Kit body for a Slack incoming webhook. Users' words go in plain text, which has no markup and mentions nobody. */
final class SlackMessage {
    private static final int LONGEST_HEADER = 150;
    private static final int LONGEST_SECTION = 3000;
    private static final int LONGEST_LINE = 300;

    private SlackMessage() {}

    static Map<String, Object> of(Notification notification) {
        List<Map<String, Object>> blocks = new ArrayList<>();
        blocks.add(block("header", Wording.title(notification), LONGEST_HEADER));
        for (String text : List.of(
                notification.alert().message(),
                lines(Wording.evidence(notification)),
                lines(Wording.details(notification)))) {
            // Slack refuses a block with no text.
            if (!text.isBlank()) {
                blocks.add(block("section", text, LONGEST_SECTION));
            }
        }
        String link = "<" + escape(notification.link()) + "|Open in ropetwin>";
        blocks.add(Map.of("type", "section", "text", Map.of("type", "mrkdwn", "text", link, "verbatim", true)));
        // Beside blocks, the text is what a phone's notification shows.
        return Map.of("text", headline(notification), "mrkdwn", false, "unfurl_links", false, "blocks", blocks);
    }

    /** The whole message with no blocks. */
    static String text(Notification notification) {
        String evidence = fit(lines(Wording.evidence(notification)), LONGEST_SECTION);
        return headline(notification) + "\n" + (evidence.isEmpty() ? "" : evidence + "\n")
                + escape(notification.link());
    }

    private static String headline(Notification notification) {
        return fit(
                Wording.title(notification) + ": "
                        + Wording.oneLine(notification.alert().message()),
                LONGEST_SECTION);
    }

    private static String lines(List<String> lines) {
        return lines.stream().map(line -> Wording.cut(line, LONGEST_LINE)).collect(Collectors.joining("\n"));
    }

    private static Map<String, Object> block(String type, String text, int most) {
        return Map.of("type", type, "text", Map.of("type", "plain_text", "text", fit(text, most), "emoji", false));
    }

    private static String fit(String text, int most) {
        return Wording.cut(escape(text), most).replaceFirst("&[a-z]*\\.\\.\\.$", "...");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
