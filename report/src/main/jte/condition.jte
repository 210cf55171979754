@import static org.ropetwin.report.FigureText.*
@param ConditionSection section
!{var asset = section.asset();}
!{var end = asset.end;}
<p class="status ${end.status().word()}">${section.verdict()}</p>
@template.list(section.unknowns())
<dl>
@template.fact("Strength left", section.strengthLeft())
@template.fact("Peak tension", section.peak())
@template.fact("Safety factor at the peak", section.safetyFactor())
@template.fact("Coverage", percent(asset.period.fatigue().coverage()))
@template.fact("Damage in the period" + asset.of(asset.period.fatigue().segment()), section.damage())
@template.fact("Factored Miner sum" + asset.of(end.fatigue().segment()), asset.factoredTotal())
@template.fact("Factored life budget" + section.budgetOf(), section.budget())
@template.fact("End of life", org.ropetwin.core.view.EndOfLife.text(end.forecast()))
@if(end.reliability() != null)
    @template.fact("Probability of failure a year, by " + org.ropetwin.core.view.Chance.SCOPE, ConditionSection.chance(end.reliability()))
@endif
@if(!end.inspectNext().isEmpty())
    @template.fact("Next inspection", InspectionText.next(end.inspectNext().get(0)))
@endif
@template.fact("Alerts", count(asset.alerts.size()))
</dl>
@if(asset.peak() == null)
    <p class="caution">There are no usable load readings in this period. Its fatigue damage is not known; it is not zero.</p>
@else
    @for(var fatigue : section.withGaps())
        <p class="caution">Usable readings cover ${percent(fatigue.coverage())} of the monitored time${asset.of(fatigue.segment())}. <%--
        --%>The ${duration(fatigue.gapSeconds())} without them add nothing to the Miner sum. <%--
        --%>At the mean rate they would add ${ConditionSection.allowance(fatigue)}. The life budget has its own estimate for them.</p>
    @endfor
@endif
