@param ReportPage page
@param Fitness fitness
@param SharedNotes notes
!{var glance = new GlanceSection(page.ropes());}
!{var life = new LifeSummary(page.ropes());}
!{var inspections = new InspectionSection(page.ropes());}
!{var period = new PeriodSection(page.ropes(), page.structure(), page.scope());}
<section class="chapter">
<h2>2. At a glance</h2>
@if(page.assets().size() > 1)
<p>${glance.counts()}</p>
@endif
@if(glance.drawing() != null)
<%-- A drawing escapes its own text. --%>
<figure>$unsafe{glance.drawing()}</figure>
@endif
!{var findings = Excerpt.of(glance.findings(), 12);}
@template.list(findings.items())
@template.rest(findings.rest("appendix B"))
@template.table(glance.table())
<p class="small">The status is against the limits at the end of the period. The peak and the coverage are of the period. The safety factor is at that peak, on the strength then or at the end if that is less. <%--
--%>The life budget is factored. There is one chance in twenty that a life ends before its early end, if the loads stay as they were. A dash means that a figure does not apply.</p>
@if(page.likeDamage() != null)
<p class="caution">${page.likeDamage()}</p>
@endif

<h2>3. Life budget</h2>
<p>The life budget is all the fatigue damage that a rope has taken: in service before monitoring, as measured, and as estimated for time that was not. <%--
--%>It is given with the fatigue factors, and the fatigue life ends when it reaches the limit. The highest come first.</p>
@template.table(life.budgets())
@template.rest(life.highest().rest("appendix B"))
@for(var highest : Excerpt.of(life.highest().items(), 1).items())
!{var timeline = BudgetSection.timeline(highest.rope(), highest.segment());}
@if(timeline != null)
@template.plot(timeline.titled("Life budget of " + highest.name()), true)
@endif
@endfor

<h2>4. Design against measured</h2>
@template.table(life.designs())
@template.rest(life.designed().rest("the exports"))
@if(!life.designed().items().isEmpty())
<p class="small">Without fatigue factors. Above 1, the rope takes damage faster than its design foresaw.</p>
@endif
@template.list(life.withoutDesign())

<h2>5. Inspections</h2>
@if(inspections.made().items().isEmpty())
<p>No inspection is on record.</p>
@endif
@template.table(inspections.madeTable())
@template.rest(inspections.made().rest("appendix B"))
<h3>Inspect next</h3>
@template.table(inspections.plan())
@template.rest(inspections.planned().rest("the exports (inspect-next.csv)"))
<h3>Probability of failure</h3>
!{var chance = inspections.reliability();}
<p>${chance.message()}</p>
@if(chance.annual() != null || chance.annualAtLeast() != null)
@template.list(chance.notes())
@endif

<h2>6. Events of the period</h2>
@template.entries("Alerts, and earlier ones still open", period.alertTable())
@template.rest(period.alerts().rest("the appendices"))
@template.entries("Damage reports, repairs and corrections", period.statementTable())
@template.rest(period.statements().rest("the appendices"))

<h2>7. Data quality</h2>
<p>${period.sensorCounts()}</p>
@template.table(period.sensorTable())
@template.rest(period.doubtful().rest("the appendices"))
@if(fitness.unknowns().size() > ReportPage.FIRST_UNKNOWNS)
!{var more = Excerpt.of(fitness.unknowns().subList(ReportPage.FIRST_UNKNOWNS, fitness.unknowns().size()), 12);}
<h3>What else is not known</h3>
@template.list(more.items())
@template.rest(more.rest("appendix B"))
@endif
@if(!notes.cautions().items().isEmpty())
<h3>Cautions</h3>
@template.list(notes.cautions().items())
@template.rest(notes.cautions().rest("the appendices"))
@endif

<h2>8. Method, sources and what is not covered</h2>
<ul>
<li>Cycles are counted by rainflow to ASTM E1049, without binning; the residue counts as half cycles. Their damage is added up on the S-N curve by Miner's rule. The damage of a period is the sum at its end less the sum at its start.</li>
<li>Residual strength comes from observed damage through a cable-beam model. Fatigue damage is not a loss of strength.</li>
@if(!page.block().display().zone().normalized().equals(java.time.ZoneOffset.UTC))
<li>A date that stands in a sentence or a table of appendix B with no time beside it is the day in UTC.</li>
@endif
<li>A rope is called fit only if it is within every limit, its age is on record, and its loads are known well enough to give an end of life. That rule is ropetwin's own, and no standard's. The engineer who signs answers for the conclusion.</li>
<li>${org.ropetwin.core.view.InspectionList.NOTE.replace("The order is", "The order of inspections is")}</li>
<li>Made with ${page.version()}. The exports hold the figures, and a script that recomputes the damage, the coverage and the life budget.<%--
--%>@if(page.block().exportsSha256() != null) Their SHA-256 is <span class="hash">${page.block().exportsSha256()}</span>.@endif</li>
</ul>
<h3>Sources</h3>
@template.list(notes.curves())
<p class="small">The curves have not been checked against printed copies of the standards. Appendix A has the assumptions.</p>
<h3>Not covered</h3>
<ul>
<li>Damage that no inspection or sensor has reported, such as corrosion or broken wires inside a rope or a socket.</li>
<li>Loads beyond those of the record: a larger storm, impact, fire or earthquake. This is no check of the design's extreme cases.</li>
<li>Bending, torsion and wear at fairleads, saddles and sheaves, unless appendix B gives figures for them.</li>
<li>Anchors, connectors, anchorages and the structure itself.</li>
</ul>
</section>
