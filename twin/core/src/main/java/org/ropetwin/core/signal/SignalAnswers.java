package org.ropetwin.core.signal;

import java.util.ArrayList;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.mechanics.BadInputException;

/** The samples that pages and reports draw or export. */
public record SignalAnswers(Asset asset, Signals signals) {
    private Channel channel(@Nullable String asked) {
        String name = asked != null || asset.isStructure()
                ? asked
                : asset.segments().get(0).channel();
        if (name == null) {
            throw new BadInputException("channel: is missing");
        }
        return asset.channel(name);
    }

    public Answers.Series series(Question.Series asked) {
        Channel channel = channel(asked.channel());
        return Envelope.of(signals.get(channel.name()).history(), asked.when().period(), asked.points())
                .series(channel.name(), channel.measures().shownIn());
    }

    private interface Row {
        void add(long time, double raw, double value, String flag);
    }

    public Answers.SamplePage samples(Question.SamplePage asked) {
        Channel channel = channel(asked.channel());
        int limit = asked.limit();
        Answers.SamplePage page = new Answers.SamplePage(
                channel.name(),
                channel.unit().symbol(),
                channel.measures().shownIn(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                null);
        long[] next = {Times.END};
        Row row = (time, raw, value, flag) -> {
            if (page.time().size() == limit) {
                next[0] = Math.min(next[0], time);
                return;
            }
            page.time().add(Times.text(time));
            page.raw().add(Double.isNaN(raw) ? null : raw);
            page.value().add(Double.isNaN(raw) || Double.isNaN(value) ? null : value);
            page.flag().add(flag);
        };
        Signal signal = signals.get(channel.name());
        if (asked.misdated()) {
            for (Samples block : signal.misdated()
                    .removedBy(Objects.requireNonNullElse(asked.when().asOf(), Times.END - 1))) {
                IntStream.range(0, block.size())
                        .filter(i -> asked.when().period().holds(block.times()[i]))
                        .forEach(i -> row.add(block.times()[i], block.values()[i], Double.NaN, "misdated"));
            }
        } else {
            signal.history()
                    .read(
                            asked.when().period(),
                            tally -> next[0] != Times.END,
                            each -> row.add(each.time(), each.raw(), each.value(), Fields.word(each.kind())));
        }
        return new Answers.SamplePage(
                page.channel(),
                page.rawUnit(),
                page.unit(),
                page.time(),
                page.raw(),
                page.value(),
                page.flag(),
                Times.bound(next[0]));
    }
}
