@param String title
@param TextTable entries
<h3>${title}</h3>
@if(entries.rows().isEmpty())
    <p>None.</p>
@endif
@template.table(entries)
