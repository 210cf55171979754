@param ReportPage page
@param Fitness fitness
!{var block = page.block();}
<h1>${page.title()}</h1>
<table class="title-block">
<tr><th scope="row">Document</th><td>${block.number() == null ? "not numbered" : block.number()}</td><th scope="row">Revision</th><td>${block.revision() == null ? "–" : block.revision()}</td></tr>
<tr><th scope="row">Subject</th><td>${page.subject()}</td><th scope="row">For</th><td>${block.client() == null ? "–" : block.client()}</td></tr>
<tr><th scope="row">Period</th><td>${page.period()}</td><th scope="row">As known on</th><td>${page.knownOn()}</td></tr>
<tr><th scope="row">State</th><td>${page.state()}</td><th scope="row">Zone, forces</th><td>${block.display().zone().getId()}, ${block.display().force().symbol()}</td></tr>
</table>
@if(page.simulated())
<p class="caution">Simulated: this report holds data that were generated, not measured.</p>
@endif
<h2>1. Conclusion</h2>
<p class="status verdict ${page.tone(fitness.verdict())}">${fitness.headline()}</p>
@if(page.scope().to() != null)
<p class="small">This is as the ropes stood at the end of the period. Of what has happened since, it names only what is critical or worse.</p>
@endif
<h3>Until when</h3>
<p>${fitness.until()}</p>
<h3>What governs</h3>
@template.list(fitness.governs())
<h3>What to do, and by when</h3>
@template.table(ReportPage.actions(fitness.actions()))
<h3>What is not known</h3>
!{var unknowns = Excerpt.of(fitness.unknowns(), ReportPage.FIRST_UNKNOWNS);}
@if(unknowns.items().isEmpty())
<p>Nothing that bears on this conclusion.</p>
@endif
@template.list(unknowns.items())
<p class="small">${unknowns.rest("section 7")} Section 8 says what monitoring does not cover.</p>
@if(block.remarks() != null)
<h3>The engineer's remarks</h3>
<p class="remarks">${block.remarks()}</p>
@endif
<table class="signatures">
<tr>
@template.signature("Prepared by", block.prepared())
@template.signature("Checked by", block.checked())
@template.signature("Approved by", block.approved())
</tr>
</table>
