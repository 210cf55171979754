@param CrossSection section
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${ReportPlots.WIDTH} ${ReportPlots.HEIGHT}" role="img" font-family="sans-serif" font-size="12" fill="#1f2933">
<title>${section.title}</title>
<text x="34" y="22" font-size="14" font-weight="bold">${section.title}</text>
<circle cx="${CrossSection.CENTRE_X}" cy="${CrossSection.CENTRE_Y}" r="${CrossSection.RADIUS}" fill="#f3f5f7" stroke="#9aa5b1"/>
@for(var wire : section.wires())
    @template.wire(wire)
@endfor
@if(!section.solved())
    <text x="306" y="110">${section.intact() ? "No damage on record" : "Not solved: damage is not drawn"}</text>
@else
    @template.wire(new CrossSection.Wire(314, 100, 8, 1, 0))
    <text x="330" y="104">Broken</text>
    @if(section.anyPartlyLost())
        @template.wire(new CrossSection.Wire(314, 76, 8, 0.5, 0))
        <text x="330" y="80">Partly lost</text>
    @endif
    <text x="306" y="140">Strain at failure</text>
    @template.wire(new CrossSection.Wire(314, 160, 8, 0, 0))
    <text x="330" y="164">${section.leastStrain()}</text>
    @if(section.strainsDiffer())
        @template.wire(new CrossSection.Wire(314, 184, 8, 0, 1))
        <text x="330" y="188">${section.greatestStrain()}</text>
    @endif
    @if(section.anyLost())
        <text x="306" y="222">Breaks that are not named</text>
        <text x="306" y="238">are in their worst places.</text>
    @endif
@endif
</svg>
