package org.ropetwin.report.plot;

/** One named set of marks. {@code base} is the lower edge of a band or of bars, and {@code y} again otherwise. */
record Trace(Kind kind, String name, String colour, double[] x, double[] y, double[] base) {
    private static final double HATCH_STEP = 5;

    enum Kind {
        LINE,
        DASHED,
        POINTS,
        BAND,
        BARS,
        SOLID,
        STRIPED,
        DOTTED
    }

    Trace {
        if (x.length != y.length || x.length != base.length) {
            throw new IllegalArgumentException("The columns of series '" + name + "' differ in length");
        }
    }

    void draw(Svg svg, Frame frame) {
        switch (kind) {
            case LINE, DASHED -> stroke(svg, line(frame));
            case BAND, SOLID -> fill(svg, outline(frame));
            case STRIPED, DOTTED -> {
                fill(svg, outline(frame));
                hatch(svg, uprights(frame));
            }
            case POINTS, BARS -> {
                for (int i = 0; i < x.length; i++) {
                    if (frame.shows(x[i], y[i])) {
                        mark(svg, frame, i);
                    }
                }
            }
        }
    }

    /** The sample in the legend, 18 wide. */
    void drawKey(Svg svg, double left, double middle) {
        String box = "M" + Frame.point(left, middle - 5) + "h18v10h-18z";
        switch (kind) {
            case LINE, DASHED -> stroke(svg, "M" + Frame.point(left, middle) + "h18");
            case POINTS -> dot(svg, left + 9, middle);
            case BAND, BARS, SOLID -> fill(svg, box);
            case STRIPED, DOTTED -> {
                fill(svg, box);
                hatch(svg, "M" + Frame.point(left + 1, middle - 5) + "v10m4 -10".repeat(4) + "v10");
            }
        }
    }

    private void mark(Svg svg, Frame frame, int i) {
        double at = frame.x(x[i]);
        if (kind == Kind.POINTS) {
            dot(svg, at, frame.y(y[i]));
            return;
        }
        double gap = x.length == 1 ? 50 : Math.abs(frame.x(x[i == 0 ? 1 : i - 1]) - at);
        double half = Math.max(0.5, 0.42 * (Double.isFinite(gap) ? gap : 1));
        double foot = frame.shows(x[i], 0) ? frame.y(0) : frame.bottom();
        fill(
                svg,
                "M" + Frame.point(at - half, foot) + "V" + Svg.pixels(frame.y(y[i])) + "H" + Svg.pixels(at + half) + "V"
                        + Svg.pixels(foot) + "z");
    }

    private void dot(Svg svg, double atX, double atY) {
        svg.add("circle", "cx", atX, "cy", atY, "r", 3.5, "fill", colour, "fill-opacity", "0.8");
    }

    private void stroke(Svg svg, String path) {
        String dashes = kind == Kind.DASHED ? "6 4" : "none";
        svg.add("path", "d", path, "fill", "none", "stroke", colour, "stroke-width", 1.8, "stroke-dasharray", dashes);
    }

    private void fill(Svg svg, String path) {
        svg.add(
                "path",
                "d",
                path,
                "fill",
                colour,
                "fill-opacity",
                kind == Kind.BARS || kind == Kind.SOLID ? "0.85" : "0.2");
    }

    private void hatch(Svg svg, String path) {
        String dashes = kind == Kind.DOTTED ? "1.2 3" : "none";
        svg.add("path", "d", path, "stroke", colour, "stroke-width", 1.2, "stroke-dasharray", dashes);
    }

    /** Strokes across a band. A pattern would need an id, and one page holds many plots. */
    private String uprights(Frame frame) {
        StringBuilder path = new StringBuilder();
        for (int i = 1; i < x.length; i++) {
            if (!frame.shows(x[i - 1], y[i - 1] + base[i - 1]) || !frame.shows(x[i], y[i] + base[i])) {
                continue;
            }
            double left = frame.x(x[i - 1]);
            double right = frame.x(x[i]);
            for (long step = (long) Math.ceil(left / HATCH_STEP); step * HATCH_STEP < right; step++) {
                double share = (step * HATCH_STEP - left) / (right - left);
                path.append('M')
                        .append(Frame.point(step * HATCH_STEP, frame.y(base[i - 1] + share * (base[i] - base[i - 1]))))
                        .append('V')
                        .append(Svg.pixels(frame.y(y[i - 1] + share * (y[i] - y[i - 1]))));
            }
        }
        return path.toString();
    }

    private String line(Frame frame) {
        StringBuilder path = new StringBuilder();
        boolean drawing = false;
        for (int i = 0; i < x.length; i++) {
            boolean shown = frame.shows(x[i], y[i]);
            if (shown) {
                path.append(drawing ? 'L' : 'M').append(Frame.point(frame.x(x[i]), frame.y(y[i])));
            }
            drawing = shown;
        }
        return path.toString();
    }

    /** One closed shape for each unbroken run, so that a gap stays a gap. */
    private String outline(Frame frame) {
        StringBuilder path = new StringBuilder();
        int start = 0;
        for (int end = 0; end <= x.length; end++) {
            if (end < x.length && frame.shows(x[end], y[end]) && frame.shows(x[end], base[end])) {
                continue;
            }
            for (int i = start; i < end; i++) {
                path.append(i == start ? 'M' : 'L').append(Frame.point(frame.x(x[i]), frame.y(y[i])));
            }
            for (int i = end - 1; i >= start; i--) {
                path.append('L').append(Frame.point(frame.x(x[i]), frame.y(base[i])));
            }
            start = end + 1;
        }
        return path.toString();
    }
}
