package org.ropetwin.report;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.TwinView;

/** A channel's samples, a page at a time and none of them kept. Readings that have arrived since the figures stay out. */
final class SamplePages implements Iterator<Answers.SamplePage> {
    private static final int SAMPLES_PER_PAGE = 50_000;

    private final AnswerSource twins;
    private final String twin;
    private final String channel;
    private final @Nullable Long asOf;
    private final long to;
    private long from;

    private SamplePages(AnswerSource twins, String twin, TwinView.ChannelView channel, Question.When during) {
        this.twins = twins;
        this.twin = twin;
        this.channel = channel.name();
        asOf = during.asOf();
        from = during.period().from();
        to = channel.last() == null
                ? Times.DAWN
                : Math.min(
                        Times.parse("last", channel.last()) + 1, during.period().to());
    }

    static Iterable<Answers.SamplePage> of(
            AnswerSource twins, String twin, TwinView.ChannelView channel, Question.When during) {
        return () -> new SamplePages(twins, twin, channel, during);
    }

    @Override
    public boolean hasNext() {
        return from < to;
    }

    @Override
    public Answers.SamplePage next() {
        Question.When rest = new Question.When(new Period(from, to), asOf);
        Answers.SamplePage page = twins.ask(twin, new Question.SamplePage(rest, channel, SAMPLES_PER_PAGE, false));
        from = page.next() == null ? to : Times.parse("next", page.next());
        return page;
    }
}
