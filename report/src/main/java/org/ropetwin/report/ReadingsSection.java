package org.ropetwin.report;

import static org.ropetwin.report.FigureText.count;
import static org.ropetwin.report.FigureText.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.view.TwinView.ChannelView;
import org.ropetwin.report.plot.Plot;

/** Each load over time, and what the sensor checks found on each channel. */
record ReadingsSection(AssetPeriod asset) {
    List<Plot> histories() {
        return asset.period.channels().stream()
                .filter(channel -> channel.unit().equals("N")
                        && channel.samples() > 0
                        && (channel.structure() == null
                                || List.of(EstimatedChannels.FAIRLEAD, EstimatedChannels.MEAN)
                                        .contains(channel.name())))
                .map(channel -> ReportPlots.tension(asset.series(channel.name()), asset.replacements(), asset.shown))
                .toList();
    }

    TextTable channels() {
        return channels(asset.period.channels(), asset.shown);
    }

    static TextTable channels(List<ChannelView> channels, Shown shown) {
        return new ItemTable<>(channels, "Channel", ChannelView::name)
                .add("Samples", channel -> count((double) channel.samples()))
                .add(
                        "From and to",
                        channel -> channel.first() == null
                                ? "–"
                                : shown.time(channel.first()) + "\n" + shown.time(channel.last()))
                .add("Lowest", channel -> shown.in(channel.unit(), channel.min()))
                .add("Highest", channel -> shown.in(channel.unit(), channel.max()))
                .add("Coverage", ReadingsSection::coverage)
                .add("State", channel -> channel.state().word().replace('-', ' '))
                .add("Findings", ReadingsSection::findings)
                .asRows();
    }

    static String findings(ChannelView channel) {
        List<String> found = Stream.of(
                        Map.entry("gaps", channel.gaps()),
                        Map.entry("missing", channel.missing()),
                        Map.entry("excluded", channel.excluded()),
                        Map.entry("dropouts", channel.dropouts()),
                        Map.entry("out of range", channel.outOfRange()),
                        Map.entry("spikes", channel.spikes()),
                        Map.entry("flat", channel.flat()),
                        Map.entry("conflicts", channel.conflicts()),
                        Map.entry("from two sources", channel.mixed()),
                        Map.entry("misdated", channel.misdated()))
                .filter(finding -> finding.getValue() > 0)
                .map(finding -> finding.getKey() + ": " + count((double) finding.getValue()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (channel.coarseSeconds() > 0) {
            found.add("too coarse for cycles: " + FigureText.duration(channel.coarseSeconds()));
        }
        return found.isEmpty() ? "none" : String.join("; ", found);
    }

    /** A counter of wire breaks may send only when one breaks. */
    static boolean isCounter(ChannelView channel) {
        return channel.measures().equals("broken-wires");
    }

    static String coverage(ChannelView channel) {
        return isCounter(channel) ? "–" : percent(channel.coverage());
    }
}
