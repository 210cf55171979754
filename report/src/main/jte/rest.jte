@param String rest
@if(!rest.isEmpty())
<p class="small">${rest}</p>
@endif
