package org.ropetwin.report.plot;

/** SVG elements as text. Only presentation attributes are used, since a strict content policy forbids styles. */
final class Svg {
    static final String INK = "#1f2933";

    private final StringBuilder out = new StringBuilder();

    /** One that is open, on a white ground. */
    static Svg document(int width, int height, String title) {
        return new Svg()
                .open(
                        "svg",
                        "xmlns",
                        "http://www.w3.org/2000/svg",
                        "viewBox",
                        "0 0 " + width + " " + height,
                        "width",
                        width,
                        "height",
                        height,
                        "role",
                        "img",
                        "font-family",
                        "sans-serif",
                        "font-size",
                        12,
                        "fill",
                        INK)
                .words("title", title)
                .add("rect", "width", width, "height", height, "fill", "#fff");
    }

    /** An empty element with attributes given as name, value, name, value. */
    Svg add(String tag, Object... attributes) {
        start(tag, attributes).append("/>\n");
        return this;
    }

    Svg open(String tag, Object... attributes) {
        start(tag, attributes).append(">\n");
        return this;
    }

    Svg close(String tag) {
        out.append("</").append(tag).append(">\n");
        return this;
    }

    Svg words(String tag, String words, Object... attributes) {
        start(tag, attributes).append('>').append(escape(words));
        return close(tag);
    }

    Svg text(double x, double y, String anchor, String words) {
        return words("text", words, "x", x, "y", y, "text-anchor", anchor);
    }

    private StringBuilder start(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            out.append(' ').append(attributes[i]).append("=\"");
            out.append(value instanceof Double number ? pixels(number) : escape(value.toString()));
            out.append('"');
        }
        return out;
    }

    static String pixels(double value) {
        long tenths = Math.round(Math.max(-1e5, Math.min(1e5, value)) * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
