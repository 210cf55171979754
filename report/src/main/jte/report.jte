@param ReportPage page
!{var fitness = new FitnessCheck(page.ropes(), page.structure()).fitness();}
!{var notes = new SharedNotes(page.ropes());}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${page.title()}</title>
<style>
$unsafe{Report.resource("report.css")}
@raw@page { @bottom-left { content: "@endraw$unsafe{page.footer()}"; font-family: sans-serif; font-size: 7pt; } }
</style>
</head>
<body>
<main>
@template.firstPage(page, fitness)
@template.mainPart(page, fitness, notes)
<section class="chapter">
<h2>Appendix A. Assumptions</h2>
<p class="small">Those that several ropes or figures share. One that names no rope holds for all in service. Any other stands with its rope in appendix B.</p>
@for(var topic : notes.shared().entrySet())
<h3>${topic.getKey()}</h3>
@template.list(topic.getValue())
@endfor
<h2>Appendix B. Rope by rope</h2>
<p class="small">In a working, each step has a letter, and a formula uses the letters before it. A year has 365.25 days. A sum by classes takes each at its middle, and so only comes near the exact Miner sum. <%--
--%>Among several ropes, one that is OK is given in brief: its own report has its plots and models, and so do the exports.</p>
@for(AssetPeriod asset : page.ropes().worstFirst())
@template.rope(asset, notes, page.assets().size() < 2 || !asset.isHealthy())
@endfor
</section>
@if(page.structure() != null)
@template.structure(page.structure(), notes)
@endif
</main>
</body>
</html>
