package org.ropetwin.report;

import java.util.Collection;
import java.util.List;

/** Builds a page. Everything is escaped, except what is passed to {@link #markup}. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    Html markup(String trusted) {
        out.append(trusted);
        return this;
    }

    Html text(String tag, String text) {
        return markup("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }

    Html note(String style, String text) {
        return markup("<p class=\"" + escape(style) + "\">" + escape(text) + "</p>\n");
    }

    Html list(Collection<String> items) {
        if (!items.isEmpty()) {
            markup("<ul>");
            items.forEach(item -> text("li", item));
            markup("</ul>\n");
        }
        return this;
    }

    /** Names and values in turn. */
    Html facts(List<String> pairs) {
        markup("<dl>");
        for (int i = 0; i < pairs.size(); i += 2) {
            markup("<div>")
                    .text("dt", pairs.get(i))
                    .text("dd", pairs.get(i + 1))
                    .markup("</div>");
        }
        return markup("</dl>\n");
    }

    /** The first cell of a row names it. */
    Html table(List<String> header, List<List<String>> rows) {
        markup("<div class=\"wide\" tabindex=\"0\"><table><thead><tr>");
        header.forEach(name -> markup("<th scope=\"col\">" + escape(name) + "</th>"));
        markup("</tr></thead><tbody>\n");
        for (List<String> row : rows) {
            markup("<tr><th scope=\"row\"" + (row.get(0).length() > 16 ? ">" : " class=\"short\">") + escape(row.get(0))
                    + "</th>");
            row.subList(1, row.size())
                    .forEach(cell ->
                            markup((cell.length() > 24 ? "<td class=\"prose\">" : "<td>") + escape(cell) + "</td>"));
            markup("</tr>\n");
        }
        return markup("</tbody></table></div>\n");
    }

    /** Side by side where there is room. */
    Html figures(List<String> svgs) {
        markup("<div class=\"figures\">");
        svgs.forEach(svg -> markup("<figure>" + svg + "</figure>"));
        return markup("</div>\n");
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}&&[^\\n]]|[\\u202A-\\u202E\\u2066-\\u2069]", " ");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
