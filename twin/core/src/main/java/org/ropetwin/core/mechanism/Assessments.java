package org.ropetwin.core.mechanism;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.view.Severity;

/** Collects what the rules find in one evaluation. */
public final class Assessments {
    private final Evaluation evaluation;
    private final boolean formerRopes;
    private final List<Condition> conditions = new ArrayList<>();

    /** {@code formerRopes} are judged too when alerts are wanted, since a replay or a back-fill may hold what befell them. */
    public Assessments(Evaluation evaluation, boolean formerRopes) {
        this.evaluation = evaluation;
        this.formerRopes = formerRopes;
    }

    public List<Condition> conditions() {
        return conditions;
    }

    /** The ropes to judge, segment by segment, oldest first. */
    public List<JudgedRope> ropes() {
        return !formerRopes
                ? evaluation.ropes()
                : evaluation.ropes().stream()
                        .flatMap(rope -> Stream.concat(rope.former().stream(), Stream.of(rope)))
                        .toList();
    }

    /**
     * For a subject that outlasts its ropes.
     *
     * @param severity the verdict at the moment looked at, if there is one, with {@code detail} to describe it
     * @param course the whole history, worked out only when alerts are brought up to date
     */
    public void add(
            Rule rule, String subject, @Nullable Severity severity, Supplier<Detail> detail, Supplier<Course> course) {
        add(new Condition.Key(rule.word(), subject), rule, severity, detail, course);
    }

    /** The same for one rope. Once that is out of service, it no longer bears on the status. */
    public void add(
            JudgedRope rope,
            Rule rule,
            String subject,
            @Nullable Severity severity,
            Supplier<Detail> detail,
            Supplier<Course> course) {
        add(
                new Condition.Key(rule.word(), subject, rope.life().period().from()),
                rule,
                rope.ended() ? null : severity,
                detail,
                course);
    }

    private void add(
            Condition.Key key,
            Rule rule,
            @Nullable Severity severity,
            Supplier<Detail> detail,
            Supplier<Course> course) {
        conditions.add(new Condition(
                key, rule.manner(), severity == null ? null : new Condition.Holding(severity, detail), course));
    }

    /** What a check finds in the whole history. {@code ended}: the rope is out of service. */
    public Supplier<Course> review(Supplier<LimitCheck> check, boolean ended) {
        return () -> evaluation
                .state()
                .reviews
                .course(check.get(), evaluation.asset().limits().offDelay(), ended);
    }
}
