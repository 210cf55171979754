@param TextTable table
@if(!table.rows().isEmpty())
    <div class="wide" tabindex="0"><table>
    <thead><tr>@for(String name : table.header())<th scope="col">${name}</th>@endfor</tr></thead>
    <tbody>
    @for(var row : table.rows())
        <tr><th scope="row" class="${row.get(0).length() > 16 ? null : "short"}">${row.get(0)}</th><%--
        --%>@for(String cell : row.subList(1, row.size()))<td class="${TextTable.styleOf(cell)}">${cell}</td>@endfor</tr>
    @endfor
    </tbody>
    </table></div>
@endif
