@param String title
@param TextTable entries
@if(!entries.rows().isEmpty())
<h4>${title}</h4>
@template.table(entries)
@endif
