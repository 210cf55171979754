@param java.util.Collection<String> items
@if(!items.isEmpty())
    <ul>
    @for(String item : items)
        <li>${item}</li>
    @endfor
    </ul>
@endif
