@param ReadingsSection section
<h4>Readings and coverage</h4>
@for(var history : section.histories())
    @template.plot(history, true)
@endfor
@template.table(section.channels())
