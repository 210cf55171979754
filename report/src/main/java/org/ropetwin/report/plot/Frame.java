package org.ropetwin.report.plot;

/** The rectangle between the axes, in pixels. */
record Frame(Axis across, Axis up, double left, double top, double right, double bottom) {
    boolean shows(double x, double y) {
        return across.shows(x) && up.shows(y);
    }

    double x(double value) {
        return left + (right - left) * across.share(value);
    }

    double y(double value) {
        return bottom - (bottom - top) * up.share(value);
    }

    static String point(double x, double y) {
        return Svg.pixels(x) + " " + Svg.pixels(y);
    }

    void draw(Svg svg) {
        StringBuilder grid = new StringBuilder();
        for (double tick : across.ticks()) {
            grid.append('M').append(point(x(tick), top)).append('V').append(Svg.pixels(bottom));
            svg.text(x(tick), bottom + 17, "middle", across.format.apply(tick));
        }
        for (double tick : up.ticks()) {
            grid.append('M').append(point(left, y(tick))).append('H').append(Svg.pixels(right));
            svg.text(left - 7, y(tick) + 4, "end", up.format.apply(tick));
        }
        svg.add("path", "d", grid, "stroke", "#e1e5ea", "fill", "none");
        String edge = "M" + point(left, top) + "V" + Svg.pixels(bottom) + "H" + Svg.pixels(right);
        svg.add("path", "d", edge, "stroke", "#7b8794", "fill", "none");
        svg.text((left + right) / 2, bottom + 37, "middle", across.label);
        String turn = "translate(" + point(16, (top + bottom) / 2) + ") rotate(-90)";
        svg.words("text", up.label, "transform", turn, "text-anchor", "middle");
    }
}
