package org.ropetwin.report;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.statement.Upload;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.SampleCounts;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.ChannelView;
import org.ropetwin.core.view.TwinView.SegmentView;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.SnCurve;

/** The zip archive behind a report. Samples pass through a page at a time. README.txt, beside this class, describes the files. */
final class Exports {
    private static final int FORMAT = 2;

    private final ZipOutputStream zip;
    private final Writer text;

    private final boolean withSamples;

    Exports(OutputStream out, boolean withSamples) {
        this.withSamples = withSamples;
        zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        text = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8), 1 << 16);
    }

    void write(Report.Scope scope, ReportedRopes ropes, @Nullable StructurePeriod structure, String issued)
            throws IOException {
        file("README.txt").write(Report.resource("README.txt"));
        file("recompute.py").write(Report.resource("recompute.py"));
        csv("report.csv", "format,structure,from,to,as_of,issued")
                .row(FORMAT, scope.structure(), scope.from(), scope.to(), scope.asOf(), issued);
        if (scope.structure() != null) {
            InspectionSection next = new InspectionSection(ropes);
            LifeExports.inspectNext(next.list(), csv("inspect-next.csv", LifeExports.INSPECT_NEXT));
            LifeExports.probability(next.reliability(), csv("failure-probability.csv", LifeExports.PROBABILITY));
        }
        for (AssetPeriod asset : ropes.all()) {
            String folder = "assets/" + asset.id + "/";
            json(folder + "asset.json", asset.definition);
            json(folder + "twin.json", new TreeMap<>(Map.of("period", asset.period, "end", asset.end)));
            fatigue(asset, folder);
            LifeExports.budget(asset.end, csv(folder + "budget.csv", LifeExports.BUDGET));
            LifeExports.totals(asset.end, csv(folder + "budget-totals.csv", LifeExports.TOTALS));
            LifeExports.workings(asset.end, csv(folder + "workings.csv", LifeExports.WORKINGS));
            LifeExports.coverageRules(asset, csv(folder + "coverage-rules.csv", LifeExports.COVERAGE_RULES));
            LifeExports.timeline(asset.end, csv(folder + "timeline.csv", LifeExports.TIMELINE));
            strength(asset.end, folder);
            PanelExport panels = new PanelExport(csv(folder + "panels.csv", PanelExport.HEADER));
            for (Panel panel : asset.panels()) {
                panels.write(panel);
            }
            record(asset.events, asset.alerts, folder);
            channels(asset.period.channels(), asset::samples, folder);
        }
        if (structure != null) {
            if (!structure.panels.isEmpty()) {
                PanelExport panels = new PanelExport(csv("structure/panels.csv", PanelExport.HEADER));
                for (Panel panel : structure.panels) {
                    panels.write(panel);
                }
            }
            record(structure.events, structure.alerts, "structure/");
            channels(structure.channels, structure::samples, "structure/");
        }
        text.flush();
        zip.finish();
        zip.flush();
    }

    private void fatigue(AssetPeriod asset, String folder) throws IOException {
        Csv figures = csv(
                folder + "fatigue.csv",
                "segment,channel,installed,cycles,damage,factored_damage,unfiltered_damage,max_range_N,coverage,"
                        + "gap_s,gap_allowance,prior_damage,total_damage,total_factored_damage,factored_gap_allowance,coarse_s");
        for (SegmentView segment : asset.counted()) {
            TwinView.Fatigue own = segment.fatigue();
            TwinView.Fatigue total = asset.atEnd(segment).fatigue();
            boolean counted = own.measuredDamage() != null;
            figures.row(
                    segment.name(),
                    segment.channel(),
                    segment.installed(),
                    counted ? own.cycles() : null,
                    own.measuredDamage(),
                    own.measuredFactoredDamage(),
                    own.measuredUnfilteredDamage(),
                    counted ? own.maxRangeN() : null,
                    own.coverage(),
                    own.gapSeconds(),
                    AssetPeriod.hasAllowance(own) ? own.gapAllowance() : null,
                    total.priorDamage(),
                    AssetPeriod.hasSum(total) ? total.damage() : null,
                    AssetPeriod.hasSum(total) ? total.factoredDamage() : null,
                    AssetPeriod.hasAllowance(own) ? own.factoredGapAllowance() : null,
                    own.coarseSeconds());
        }
        Csv former = csv(
                folder + "former-ropes.csv",
                "segment,installed,removed,cycles,damage,factored_damage,peak_N,total_damage");
        for (SegmentView segment : asset.counted()) {
            for (TwinView.FormerRope rope : segment.formerRopes()) {
                TwinView.Fatigue own = rope.inPeriod();
                if (own != null && rope.load() != null) {
                    former.row(
                            segment.name(),
                            rope.installed(),
                            rope.removed(),
                            own.cycles(),
                            own.measuredDamage(),
                            own.measuredFactoredDamage(),
                            rope.load().peakN(),
                            rope.damage());
                }
            }
        }

        Csv curves = csv(
                folder + "curves.csv",
                "segment,curve,standard,basis,divisor,range,cycles,slope,knee_cycles,knee_slope,mean_load_exponent,"
                        + "mean_stress,load_ratio,stress_factor,damage_factor,ignore_below_N");
        for (SegmentView segment : asset.counted()) {
            SnCurve curve = asset.curve(segment);
            MinerRule.Working working = Objects.requireNonNull(segment.fatigue().working());
            SnCurve.Knee knee = curve.knee();
            curves.row(
                    segment.name(),
                    curve.id(),
                    curve.standard(),
                    working.basis(),
                    working.areaM2() == null ? working.referenceLoadN() : working.areaM2(),
                    curve.range(),
                    curve.cycles(),
                    curve.slope(),
                    knee == null ? null : knee.cycles(),
                    knee == null ? null : knee.slope(),
                    curve.meanLoadExponent(),
                    working.meanStress(),
                    curve.loadRatio(),
                    working.stressFactor(),
                    working.damageFactor(),
                    working.ignoreBelowN());
        }
        Csv carried = csv(folder + "carried-in.csv", "segment,tension_N");
        for (SegmentView segment : asset.counted()) {
            for (double reversal : asset.carriedIn(segment)) {
                carried.row(segment.name(), reversal);
            }
        }
        Csv matrix = csv(folder + "cycle-matrix.csv", "segment,range_low_N,range_high_N,mean_low_N,mean_high_N,cycles");
        for (SegmentView segment : asset.counted()) {
            for (Answers.CycleMatrix.Cell cell : asset.cycles(segment).cells()) {
                matrix.row(
                        segment.name(),
                        cell.rangeLowN(),
                        cell.rangeHighN(),
                        cell.meanLowN(),
                        cell.meanHighN(),
                        cell.count());
            }
        }
    }

    private void strength(TwinView end, String folder) throws IOException {
        Csv strength = csv(
                folder + "strength.csv",
                "segment,state,broken,ratio,best_ratio,residual_N,net_area_ratio,position_m,at_most");
        for (SegmentView segment : end.segments()) {
            TwinView.StrengthLeft left = segment.strength();
            strength.row(
                    segment.name(),
                    left.state().word(),
                    left.broken(),
                    left.ratio(),
                    left.bestRatio(),
                    left.residualN(),
                    left.netAreaRatio(),
                    left.positionM(),
                    left.atMost());
        }
        Csv sites = csv(folder + "damage.csv", "segment,position_m,broken,elements,area_loss");
        for (SegmentView segment : end.segments()) {
            for (TwinView.Site site : segment.damage()) {
                sites.row(segment.name(), site.positionM(), site.broken(), Json.tree(site.elements()), site.areaLoss());
            }
        }
        Csv wear = csv(
                folder + "wear.csv",
                "segment,time,position_m,diameter_m,corrosion,area_loss,assessed,zone,corrosion_grade");
        for (SegmentView segment : end.segments()) {
            for (TwinView.Wear seen : segment.wear()) {
                wear.row(
                        segment.name(),
                        seen.time(),
                        seen.positionM(),
                        seen.diameterM(),
                        seen.corrosion(),
                        seen.areaLoss(),
                        seen.assessed(),
                        seen.zone(),
                        seen.corrosionGrade());
            }
        }
        Csv verdicts = csv(folder + "verdicts.csv", "segment,rule_set,rule,position_m,value,limit,unit,discard");
        for (SegmentView segment : end.segments()) {
            for (TwinView.Verdict v : segment.verdicts()) {
                verdicts.row(
                        segment.name(),
                        v.ruleSet(),
                        v.rule(),
                        v.positionM(),
                        v.value(),
                        v.limit(),
                        v.unit(),
                        v.discard());
            }
        }
    }

    private void breaks(List<BreakEntry> entries, String folder) throws IOException {
        if (entries.stream().allMatch(each -> each.body().breaks().isEmpty())) {
            return;
        }
        Csv csv = csv(folder + "wire-breaks.csv", "entry,retracted_by,time,position,segment,broken,id");
        for (BreakEntry each : entries) {
            for (BreakList.Heard heard : each.body().breaks()) {
                csv.row(
                        each.entry().id(),
                        each.entry().retractedBy(),
                        heard.time(),
                        heard.position(),
                        heard.segment(),
                        Objects.requireNonNullElse(heard.broken(), "1"),
                        heard.id());
            }
        }
    }

    private void record(List<Answers.Events.Entry> ledger, List<Alert> raised, String folder) throws IOException {
        Csv events = csv(folder + "events.csv", "id,type,recorded,by,retracted_by,body");
        for (Answers.Events.Entry entry : ledger) {
            events.row(entry.id(), entry.type(), entry.recorded(), entry.by(), entry.retractedBy(), entry.body());
        }
        uploads(UploadEntry.among(ledger), folder);
        breaks(BreakEntry.among(ledger), folder);
        Csv alerts = csv(
                folder + "alerts.csv",
                "id,rule,subject,severity,state,occurred,late,message,evidence,decision,step_time,step,step_by,step_comment,last_occurred");
        for (Alert alert : raised) {
            for (Alert.Step step : alert.audit()) {
                alerts.row(
                        alert.id(),
                        alert.rule(),
                        alert.subject(),
                        alert.severity().word(),
                        alert.state().word(),
                        alert.occurred(),
                        alert.late(),
                        alert.message(),
                        Json.tree(alert.evidence()),
                        alert.decision(),
                        step.time(),
                        step.action().word(),
                        step.by(),
                        step.comment(),
                        alert.lastOccurred());
            }
        }
    }

    private void uploads(List<UploadEntry> uploads, String folder) throws IOException {
        if (uploads.isEmpty()) {
            return;
        }
        Csv counts = csv(
                folder + "uploads.csv",
                "id,recorded,by,retracted_by,complete,reading,channel,from,to,new,repeated,conflicting,unusable,ropes");
        for (UploadEntry upload : uploads) {
            Answers.Events.Entry entry = upload.entry();
            for (Answers.Events.UploadedChannel fed : upload.stored().channels()) {
                SampleCounts n = fed.counts();
                counts.row(
                        entry.id(),
                        entry.recorded(),
                        entry.by(),
                        entry.retractedBy(),
                        upload.stored().complete(),
                        upload.options(),
                        fed.channel(),
                        fed.from(),
                        fed.to(),
                        n.fresh(),
                        n.repeated(),
                        n.conflicting(),
                        n.unusable(),
                        fed.ropes());
            }
        }
        Csv files = csv(folder + "upload-files.csv", "id,name,sha256,bytes");
        for (UploadEntry upload : uploads) {
            for (Upload.File file : upload.said().files()) {
                files.row(upload.entry().id(), file.name(), file.sha256(), file.bytes());
            }
        }
    }

    private void channels(
            List<ChannelView> channels, Function<ChannelView, Iterable<Answers.SamplePage>> pages, String folder)
            throws IOException {
        Csv list = csv(
                folder + "channels.csv",
                "channel,file,measures,unit,samples,first,last,min,max,mean,coverage,gaps,gap_s,missing,excluded,dropouts,out_of_range,"
                        + "mixed,misdated,coarse_s,state");
        for (ChannelView c : channels) {
            list.row(
                    c.name(),
                    withSamples ? samplesFile(channels, c) : null,
                    c.measures(),
                    c.unit(),
                    c.samples(),
                    c.first(),
                    c.last(),
                    c.min(),
                    c.max(),
                    c.mean(),
                    c.coverage(),
                    c.gaps(),
                    c.gapSeconds(),
                    c.missing(),
                    c.excluded(),
                    c.dropouts(),
                    c.outOfRange(),
                    c.mixed(),
                    c.misdated(),
                    c.coarseSeconds(),
                    c.state().word());
        }
        for (ChannelView channel : withSamples ? channels : List.<ChannelView>of()) {
            Csv samples = csv(folder + samplesFile(channels, channel), "time,raw,raw_unit,value,unit,flag");
            for (Answers.SamplePage page : pages.apply(channel)) {
                for (int i = 0; i < page.time().size(); i++) {
                    samples.row(
                            page.time().get(i),
                            page.raw().get(i),
                            page.rawUnit(),
                            page.value().get(i),
                            page.unit(),
                            page.flag().get(i));
                }
            }
        }
    }

    /** Numbered, since a channel's name may be no name for a file. */
    private static String samplesFile(List<ChannelView> channels, ChannelView channel) {
        return "samples-" + (channels.indexOf(channel) + 1) + "-"
                + channel.name().replaceAll("[^A-Za-z0-9_-]", "_") + ".csv";
    }

    private Writer file(String name) throws IOException {
        text.flush();
        zip.putNextEntry(new ZipEntry(name));
        return text;
    }

    /** With a byte-order mark, without which Excel misreads names. */
    private Csv csv(String name, String header) throws IOException {
        return new Csv(file(name).append('\uFEFF').append(header).append("\r\n"));
    }

    private void json(String name, Object document) throws IOException {
        file(name).write(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(document) + "\n");
    }
}
