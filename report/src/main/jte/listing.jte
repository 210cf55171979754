@param String title
@param Object result
@if(result != null)
    <h3>${title}</h3>
    <div class="listing">@template.list(FigureText.entries(org.ropetwin.core.Json.tree(result)))</div>
@endif
