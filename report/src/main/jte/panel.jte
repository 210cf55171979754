@param org.ropetwin.core.view.Panel panel
@param Shown shown
@param SharedNotes notes
<h4>${panel.title()}</h4>
@for(String caution : notes.own(panel.cautions()))
    <p class="caution">${caution}</p>
@endfor
@for(var table : panel.tables())
    @if(PanelText.isList(table))
        <dl>
        @for(var row : PanelText.of(table, shown).rows())
            @template.fact(row.get(0), row.get(1))
        @endfor
        </dl>
    @else
        @template.table(PanelText.of(table, shown))
    @endif
@endfor
@for(var drawing : panel.drawings())
    @template.plot(ShownDrawing.of(drawing, shown).plot(), true)
@endfor
@template.list(notes.own(panel.notes()))
