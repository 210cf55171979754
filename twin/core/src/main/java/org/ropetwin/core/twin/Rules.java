package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Condition.Holding;
import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.review.Check;
import org.ropetwin.core.view.Severity;

/** What the rules find in a twin's figures. */
record Rules(Figures figures, List<Condition> conditions) {

    /** {@code formerRopes} are judged too when alerts are wanted, since a replay or a back-fill may hold what befell them. */
    static Rules of(Figures figures, boolean formerRopes) {
        Rules rules = new Rules(figures, new ArrayList<>());
        for (SegmentFigures segment : figures.segments()) {
            if (formerRopes) {
                segment.formerRopes(figures.state(), figures.scope())
                        .forEach(former -> rules.judge(new JudgedRope(figures, former, true)));
            }
            rules.judge(new JudgedRope(figures, segment, figures.isRetired()));
        }
        new FittingRules(rules).judge();
        new SensorRules(rules).judge();
        new DropRules(rules).judge();
        return rules;
    }

    private void judge(JudgedRope rope) {
        new FatigueRules(this, rope).judge();
        DamageHistory damage = rope.damage();
        if (damage != null) {
            new DamageRules(this, rope, damage).judge();
            new BreakRules(this, rope, damage).judge();
        }
        new TensionRules(this, rope).judge();
        new SocketRules(this, rope).judge();
    }

    /** {@code severity} is the verdict at the moment looked at, if there is one. */
    void add(
            Condition.Key key,
            Manner manner,
            @Nullable Severity severity,
            Supplier<Detail> detail,
            Supplier<Course> course) {
        conditions.add(new Condition(key, manner, severity == null ? null : new Holding(severity, detail), course));
    }

    /** What a check finds in the whole history. {@code ended}: the rope is out of service. */
    Supplier<Course> review(Supplier<Check> check, boolean ended) {
        return () -> figures.state()
                .reviews
                .course(check.get(), figures.asset().limits().offDelay(), ended);
    }
}
