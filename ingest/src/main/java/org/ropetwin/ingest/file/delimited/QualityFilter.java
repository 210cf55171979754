package org.ropetwin.ingest.file.delimited;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.layout.QualityRule;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.text.NoValue;
import org.ropetwin.ingest.file.text.Quality;

/** Turns the values that a quality column does not call good into missing ones. */
final class QualityFilter {
    private final Input input;
    private final QualityRule rule;
    private final DistinctCells words;
    private final int place;
    private final List<Integer> targets;
    private final Set<String> unknown = new HashSet<>();
    private final BitSet judged = new BitSet();
    private final BitSet bad = new BitSet();

    private QualityFilter(Input input, QualityRule rule, Selection selection, List<Integer> targets) {
        this.input = input;
        this.rule = rule;
        this.targets = targets;
        place = selection.add(rule.source.column());
        words = selection.at(place);
    }

    /** The filters that bear on the selected values, whose columns are added to the selection. */
    static List<QualityFilter> of(Input input, List<QualityRule> rules, Selection selection) {
        List<QualityFilter> filters = new ArrayList<>();
        for (QualityRule rule : rules) {
            List<Integer> targets = new ArrayList<>();
            for (int i = 0; i < selection.values().size(); i++) {
                if (rule.source.target() == 0
                        || rule.source.target() == selection.values().get(i).number()) {
                    targets.add(i);
                }
            }
            if (!targets.isEmpty()) {
                filters.add(new QualityFilter(input, rule, selection, targets));
            }
        }
        return filters;
    }

    void apply(RowBatch rows) {
        double[] cells = rows.values[place];
        int lastGood = -1;
        for (int row = 0; row < rows.size; row++) {
            int word = (int) cells[row];
            if (word == lastGood) {
                continue;
            }
            if (!judged.get(word)) {
                judge(word, rows.line(row));
            }
            if (!bad.get(word)) {
                lastGood = word;
                continue;
            }
            for (int target : targets) {
                rows.values[target][row] = NoValue.BAD_QUALITY.mark();
            }
        }
    }

    private void judge(int word, long line) {
        if (word == DistinctCells.TOO_MANY) {
            throw input.problem(line, words.tooMany());
        }
        Optional<Quality> quality = rule.judge(words.text(word));
        if (quality.isEmpty()) {
            unknown.add(words.text(word));
        }
        judged.set(word);
        bad.set(word, quality.isEmpty() ? !rule.trustsUnknown() : quality.get() != Quality.GOOD);
    }

    void report(List<String> warnings) {
        if (!unknown.isEmpty()) {
            warnings.add("the column '" + words.column.name() + "' holds " + QualityRule.listed(unknown)
                    + ", which is no known quality. Those values "
                    + (rule.trustsUnknown() ? "were counted" : "count as missing")
                    + "; give --good-quality for each word that is good");
        }
    }
}
