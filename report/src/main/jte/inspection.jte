@param InspectionSection section
<h2>Inspect next</h2>
<p class="small">As it stood at the end of the period.</p>
@template.table(InspectionText.entries(section.list().entries()))
@template.list(section.list().notes())
<h3>Probability of failure</h3>
<p>${section.reliability().message()}</p>
@template.table(InspectionText.lines(section.reliability()))
@template.list(section.reliability().notes())
