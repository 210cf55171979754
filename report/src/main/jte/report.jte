@param ReportPage page
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>Rope condition report: ${page.subject()}</title>
<style>
$unsafe{Report.resource("report.css")}</style>
</head>
<body>
<main>
<h1>Rope condition report: ${page.subject()}</h1>
<dl>
@template.fact("From", page.from())
@template.fact("Up to", page.to())
@template.fact("As known on", page.knownOn())
@template.fact("Issued", page.issuedBy())
</dl>
<p class="small">All times are UTC.</p>
@if(page.simulated())
    <p class="caution">Simulated: this report holds data that were generated, not measured.</p>
@endif
@for(AssetPeriod asset : page.assets())
    @if(asset.provisional() != null)
        <p class="caution">Provisional: for ${asset.id}, ${asset.provisional()}. Issue the report again before signing.</p>
    @endif
@endfor
@if(page.structure() != null && page.structure().state.recounting())
    <p class="caution">Provisional: a correction of the structure's channels is still being counted. Issue the report again before signing.</p>
@endif
@if(page.structure() != null)
    @for(String alert : page.structure().openAlerts())
        <p class="caution">${alert}</p>
    @endfor
@endif
@if(page.assets().size() > 1)
    <h2>Overview</h2>
    @template.table(page.overview())
    @if(page.likeDamage() != null)
        <p class="caution">${page.likeDamage()}</p>
    @endif
@endif
@if(page.scope().structure() != null)
    @template.inspection(InspectionSection.of(page.assets()))
@endif
@for(AssetPeriod asset : page.assets())
    <section class="${page.assets().size() > 1 ? "chapter" : null}">
    <h2>${asset.title()}</h2>
    @template.condition(new ConditionSection(asset))
    @template.readings(new ReadingsSection(asset))
    @template.fatigue(new FatigueSection(asset))
    @template.strength(new StrengthSection(asset))
    @for(var panel : asset.panels())
        @if(BudgetSection.shows(panel))
            @template.life(new BudgetSection(asset, panel))
        @else
            @template.panel(panel)
        @endif
    @endfor
    @template.record(new RecordSection(asset))
    </section>
@endfor
@if(page.structure() != null)
    @template.structure(page.structure())
@endif
<section class="together">
<h2>Method</h2>
<ul>
<li>Cycles are counted by rainflow to ASTM E1049, without binning; the residue counts as half cycles. Plots bin for display only.</li>
<li>The damage of a period is the Miner sum at its end less the Miner sum at its start.</li>
<li>The fatigue limit applies to the factored life budget: prior service, what was measured, and an estimate for time in service that was not.</li>
<li>Residual strength comes from observed damage through the cable-beam model. The Miner sum is not a loss of strength.</li>
<li>The CSV exports of this report hold every sample of the period, and a script that recomputes the damage from them.</li>
</ul>
<h2>Signatures</h2>
<div class="signatures">
@for(String role : java.util.List.of("Prepared by", "Checked by", "Approved by"))
    <div>
    <h3>${role}</h3>
    <p>Name and position</p>
    <p>Date</p>
    <p>Signature</p>
    </div>
@endfor
</div>
</section>
</main>
</body>
</html>
