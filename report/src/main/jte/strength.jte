@param StrengthSection section
@if(!section.ropes().isEmpty())
    <h4>Strength at the end of the period</h4>
    @template.table(section.figures())
    @for(var segment : section.ropes())
        !{var wires = section.wires(segment);}
        @if(wires != null)
            <div class="figures">
            <figure>@template.crossSection(new CrossSection(wires, "Cross-section" + section.asset().of(segment.name())))</figure>
            @if(wires.result() != null)
                @template.plot(ReportPlots.capacity(wires.result(), section.asset().peak(), section.asset().of(segment.name()), section.asset().shown.force()), false)
            @endif
            </div>
            @if(wires.result() != null && FigureText.mayBeLess(segment.strength()))
                <p class="caution">These plots leave out the wear that was found, so the rope may carry less.</p>
            @endif
        @endif
        @template.table(section.damage(segment))
        @template.table(section.wear(segment))
        @template.table(section.verdicts(segment))
    @endfor
@endif
