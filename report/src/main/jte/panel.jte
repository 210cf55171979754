@param org.ropetwin.core.view.Panel panel
<h3>${panel.title()}</h3>
@for(String caution : panel.cautions())
    <p class="caution">${caution}</p>
@endfor
@for(var table : panel.tables())
    @if(PanelText.isList(table))
        <dl>
        @for(var row : PanelText.of(table).rows())
            @template.fact(row.get(0), row.get(1))
        @endfor
        </dl>
    @else
        @template.table(PanelText.of(table))
    @endif
@endfor
@for(var drawing : panel.drawings())
    @template.plot(ShownDrawing.of(drawing).plot(), true)
@endfor
@template.list(panel.notes())
