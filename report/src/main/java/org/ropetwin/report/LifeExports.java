package org.ropetwin.report;

import java.io.IOException;
import org.ropetwin.core.Times;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.InspectionList;
import org.ropetwin.core.view.StructureReliability;
import org.ropetwin.core.view.Timeline;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.SegmentView;
import org.ropetwin.core.view.Working;

/** The tables of the exports that are about the whole life of a rope, and about what to inspect. */
final class LifeExports {
    static final String BUDGET = "segment,part,seconds,damage,factored_damage,low,high,source,uncertainty";
    static final String TOTALS = "segment,from,to,damage,factored_damage,limit,complete";
    static final String WORKINGS = "working,segment,title,symbol,label,formula,value,unit,time";
    static final String COVERAGE_RULES = "channel,rate_Hz,flat_after_s,resolves_cycles";
    static final String TIMELINE = "segment,time,prior,measured,estimated,to_come,low,high,limit";
    static final String INSPECT_NEXT = "rank,asset,priority,segment,zone,position_m,method,due,overdue,reason";
    static final String PROBABILITY = "asset,annual,annual_at_least,target_exceeded,left_out";

    private LifeExports() {}

    static void budget(TwinView twin, Csv csv) throws IOException {
        for (SegmentView segment : twin.segments()) {
            Budget budget = segment.fatigue().budget();
            if (budget == null) {
                continue;
            }
            for (Budget.Part part : budget.parts()) {
                csv.row(
                        segment.name(),
                        part.kind().word(),
                        part.seconds(),
                        part.damage(),
                        part.factored(),
                        part.low(),
                        part.high(),
                        part.source(),
                        part.uncertainty());
            }
        }
    }

    static void inspectNext(InspectionList list, Csv csv) throws IOException {
        int rank = 0;
        for (InspectionDue entry : list.entries()) {
            csv.row(
                    ++rank,
                    entry.asset(),
                    entry.priority().word(),
                    entry.segment(),
                    entry.zone(),
                    entry.positionM(),
                    entry.method().word(),
                    entry.due(),
                    entry.overdue(),
                    entry.reason());
        }
    }

    /** The first row, which names no asset, is for any line. */
    static void probability(StructureReliability structure, Csv csv) throws IOException {
        csv.row(null, structure.annual(), structure.annualAtLeast(), null, null);
        for (StructureReliability.OfLine line : structure.lines()) {
            csv.row(line.asset(), line.annual(), null, line.due(), line.leftOut());
        }
    }

    static void timeline(TwinView twin, Csv csv) throws IOException {
        for (SegmentView segment : twin.segments()) {
            Timeline line = segment.timeline();
            if (line == null) {
                continue;
            }
            for (int i = 0; i < line.time().size(); i++) {
                csv.row(
                        segment.name(),
                        Times.text(Math.round(1e6 * line.time().get(i))),
                        line.prior().get(i),
                        line.measured().get(i),
                        line.estimated().get(i),
                        line.toCome().get(i),
                        line.low().get(i),
                        line.high().get(i),
                        line.limit());
            }
        }
    }

    static void totals(TwinView twin, Csv csv) throws IOException {
        for (SegmentView segment : twin.segments()) {
            Budget budget = segment.fatigue().budget();
            if (budget != null) {
                csv.row(
                        segment.name(),
                        budget.from(),
                        budget.to(),
                        budget.total(),
                        budget.factored(),
                        budget.limit(),
                        budget.complete());
            }
        }
    }

    static void workings(TwinView twin, Csv csv) throws IOException {
        for (Working working : twin.workings()) {
            for (Working.Step step : working.steps()) {
                csv.row(
                        working.name(),
                        working.segment(),
                        working.title(),
                        step.symbol(),
                        step.label(),
                        step.formula(),
                        step.value(),
                        step.unit(),
                        step.time());
            }
        }
    }

    /** What the definition says of each channel that is counted. */
    static void coverageRules(AssetPeriod asset, Csv csv) throws IOException {
        for (String channel :
                asset.counted().stream().map(SegmentView::channel).distinct().toList()) {
            AssetPeriod.Source source = asset.source(channel);
            csv.row(
                    channel,
                    source.rate() == null ? null : Units.quantity("rate", source.rate(), Dimension.FREQUENCY),
                    source.flatAfter() == null
                            ? null
                            : Units.quantity("flat-after", source.flatAfter(), Dimension.TIME),
                    source.resolvesCycles());
        }
    }
}
