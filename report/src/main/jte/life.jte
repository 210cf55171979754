@param BudgetSection section
<h3>${section.panel().title()}</h3>
@for(String caution : section.panel().cautions())
    <p class="caution">${caution}</p>
@endfor
@for(TextTable totals : section.totals())
    @template.table(totals)
@endfor
@for(var segment : section.asset().end.segments())
    !{var timeline = section.timeline(segment);}
    @if(timeline != null)
        @template.plot(timeline, true)
    @endif
    <div class="parts">@template.table(section.parts(segment))</div>
@endfor
@template.list(section.panel().notes())
