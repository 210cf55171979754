package org.ropetwin.cli.text;

import static org.ropetwin.cli.text.TerminalTable.figure;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.ChannelView;

/** A structure's own channels for people, and what a statement would do to them and to its ropes. */
public final class StructureText {
    /** The service's answer to a preview. */
    public record Preview(
            StructureView before,
            StructureView after,
            List<Answers.Comparison> ropes,
            List<String> notes,
            List<String> warnings) {}

    private StructureText() {}

    public static void print(StructureView structure, PrintWriter out) {
        out.println(TerminalTable.plain(structure.name()) + " (" + structure.kind()
                + (structure.simulated() ? ", simulated)" : ")"));
        TerminalTable table =
                new TerminalTable("Channel", "State", "Samples", "Last counted", "At", "Lowest", "Highest", "Coverage");
        for (ChannelView channel : structure.channels()) {
            table.row(
                    channel.name(),
                    channel.state().word(),
                    count(channel.samples()),
                    value(channel, channel.latest()),
                    TerminalTable.time(channel.latestTime()),
                    value(channel, channel.min()),
                    value(channel, channel.max()),
                    figure(channel.coverage(), "%.1f %%", 100));
        }
        table.print(out, "It has no channels of its own.");
        structure.panels().forEach(panel -> TerminalPanel.print(panel, out));
        structure
                .alerts()
                .forEach(alert -> out.println("Alert " + alert.id() + ", "
                        + alert.severity().word() + ": " + TerminalTable.plain(alert.message())));
        structure.notes().forEach(note -> out.println("Note: " + TerminalTable.plain(note)));
        if (structure.recounting()) {
            out.println("Not final: the readings are being judged again.");
        }
    }

    public static void print(Preview preview, PrintWriter out) {
        TerminalTable channels = new TerminalTable("Channel", "Samples", "Lowest", "Mean", "Highest", "Excluded");
        for (int i = 0; i < preview.after().channels().size(); i++) {
            Change<ChannelView> change = new Change<>(
                    preview.before().channels().get(i),
                    preview.after().channels().get(i));
            channels.row(
                    change.after().name(),
                    change.of(c -> count(c.samples())),
                    change.of(c -> value(c, c.min())),
                    change.of(c -> value(c, c.mean())),
                    change.of(c -> value(c, c.max())),
                    change.of(c -> count(c.excluded())));
        }
        channels.print(out, "The structure has no channels of its own.");
        if (!preview.ropes().isEmpty()) {
            out.println();
            ropes(preview.ropes()).print(out, "");
        }
        out.println();
        preview.warnings().forEach(warning -> out.println("Warning: " + TerminalTable.plain(warning)));
        preview.notes().forEach(note -> out.println("Note: " + TerminalTable.plain(note)));
        out.println("Nothing was recorded.");
    }

    private static TerminalTable ropes(List<Answers.Comparison> ropes) {
        TerminalTable table = new TerminalTable("Rope", "Status", "Load samples", "Factored Miner sum", "Coverage");
        for (Answers.Comparison rope : ropes) {
            Change<TwinView> change = new Change<>(rope.before(), rope.after());
            table.row(
                    rope.after().asset(),
                    change.of(twin -> twin.status().word()),
                    change.of(twin -> count(twin.samples())),
                    change.of(twin -> figure(twin.fatigue().factoredDamage(), "%.4e", 1)),
                    change.of(twin -> figure(twin.fatigue().coverage(), "%.1f %%", 100)));
        }
        return table;
    }

    private record Change<T>(T before, T after) {
        String of(Function<T, String> figure) {
            String was = figure.apply(before);
            String becomes = figure.apply(after);
            return was.equals(becomes) ? was : was + " -> " + becomes;
        }
    }

    private static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    private static String value(ChannelView channel, @Nullable Double value) {
        return value == null ? "-" : Words.number(value) + " " + channel.unit();
    }
}
