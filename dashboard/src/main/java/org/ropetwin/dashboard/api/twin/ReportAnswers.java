package org.ropetwin.dashboard.api.twin;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.report.AnswerSource;

/** Answers a report's questions, and estimates how many it will ask so that its job can tell its progress. */
final class ReportAnswers implements AnswerSource {
    private static final int QUESTIONS_OF_AN_ASSET = 4;
    private static final int QUESTIONS_OF_A_SEGMENT = 4;
    private static final int SAMPLES_OF_A_PAGE = 50_000;

    private final Inquiry inquiry;
    private final Twins twins;
    private final StructureLedgers ledgers;

    /** The assets whose pages of samples are not in the estimate yet. */
    private final Set<String> uncounted = new HashSet<>();

    ReportAnswers(Inquiry inquiry, Twins twins, StructureLedgers ledgers, List<Asset> assets, boolean withSamples) {
        this.inquiry = inquiry;
        this.twins = twins;
        this.ledgers = ledgers;
        for (Asset asset : assets) {
            inquiry.expectMore(QUESTIONS_OF_AN_ASSET
                    + (long) QUESTIONS_OF_A_SEGMENT * asset.segments().size()
                    + asset.channels().size());
            if (withSamples) {
                uncounted.add(asset.id());
            }
        }
    }

    @Override
    public boolean hasTwinOfStructure(String name) {
        return twins.find(Structures.key(name)).isPresent();
    }

    @Override
    public <A> A ask(String asset, Question<A> question) {
        if (Structures.isKey(asset) && question instanceof Question.Events events) {
            return question.answerType().cast(ledgers.of(inquiry, asset, events));
        }
        A answer = inquiry.ask(asset, question);
        if (answer instanceof TwinView period && uncounted.remove(asset)) {
            inquiry.expectMore(period.channels().stream()
                    .mapToLong(channel -> channel.samples() / SAMPLES_OF_A_PAGE)
                    .sum());
        }
        return answer;
    }
}
