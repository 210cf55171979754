package org.ropetwin.core.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ropetwin.core.view.LineView;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** A line's shape, and its mean tension and damage along it. */
final class ProfilePanel {
    private static final Panel.Column ALONG = new Panel.Column("alongM", "Along the line from the fairlead", "m");

    private ProfilePanel() {}

    static Panel of(LineView line) {
        List<LineView.Node> nodes = line.profile();
        if (nodes.isEmpty()) {
            return new Panel("line", "The line in profile", List.of(), List.of(), List.of(), line.notes());
        }
        List<LineView.Node> upward = nodes.stream()
                .sorted(Comparator.comparingDouble(LineView.Node::fromAnchorM))
                .toList();
        return new Panel(
                "line",
                "The line in profile",
                List.of(new PanelTable<>("shape", List.of(line))
                        .figure(
                                "fairleadN",
                                "Mean tension at the fairlead",
                                "N",
                                each -> nodes.get(0).meanTensionN())
                        .figure(
                                "anchorN",
                                "At the anchor",
                                "N",
                                each -> nodes.get(nodes.size() - 1).meanTensionN())
                        .figure("spanM", "Span", "m", each -> nodes.get(0).fromAnchorM())
                        .figure("depthM", "Depth", "m", LineView::depthM)
                        .figure("groundedM", "On the seabed", "m", LineView::groundedM)
                        .sideways()),
                List.of(
                        new Panel.Drawing(
                                "Shape",
                                new Panel.Column("fromAnchorM", "From the anchor", "m"),
                                new Panel.Column("zM", "Height", "m"),
                                upward.stream()
                                        .map(LineView.Node::segment)
                                        .distinct()
                                        .map(segment -> line(
                                                segment,
                                                upward.stream()
                                                        .filter(node ->
                                                                node.segment().equals(segment))
                                                        .toList(),
                                                LineView.Node::fromAnchorM,
                                                LineView.Node::zM))
                                        .toList()),
                        new Panel.Drawing(
                                "Mean tension along the line",
                                ALONG,
                                new Panel.Column("meanTensionN", "Mean tension", "N"),
                                List.of(line(
                                        "Static line", nodes, LineView.Node::alongM, LineView.Node::meanTensionN)))),
                Stream.concat(
                                Stream.of("The shape is that of the static line, for " + line.shapeFrom() + "."),
                                line.notes().stream())
                        .toList());
    }

    private static Panel.Line line(
            String name,
            List<LineView.Node> nodes,
            Function<LineView.Node, Double> x,
            Function<LineView.Node, Double> y) {
        return new Panel.Line(
                name, nodes.stream().map(x).toList(), nodes.stream().map(y).toList());
    }
}
