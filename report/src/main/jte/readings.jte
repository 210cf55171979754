@param ReadingsSection section
<h3>Readings and coverage</h3>
@for(var history : section.histories())
    @template.plot(history, true)
@endfor
@template.table(section.channels())
