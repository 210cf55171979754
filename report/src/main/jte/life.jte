@param BudgetSection section
@param SharedNotes notes
<h4>${section.panel().title()}</h4>
@for(String caution : notes.own(section.panel().cautions()))
    <p class="caution">${caution}</p>
@endfor
@for(TextTable totals : section.totals())
    @template.table(totals)
@endfor
@for(var segment : section.asset().end.segments())
    !{var timeline = BudgetSection.timeline(section.asset(), segment);}
    @if(timeline != null)
        @template.plot(timeline, true)
    @endif
    <div class="parts">@template.table(section.parts(segment))</div>
@endfor
@template.list(notes.own(section.panel().notes()))
