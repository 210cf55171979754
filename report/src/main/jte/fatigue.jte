@param FatigueSection section
@param SharedNotes notes
@if(!section.asset().counted().isEmpty())
    <h4>Fatigue</h4>
    @template.table(section.figures())
    @template.plots(section.plots())
    @template.list(section.formerRopes())
@for(var segment : section.asset().counted())
@for(var classes : section.classes(segment))
<h4>${classes.title()}${section.asset().of(segment.name())}</h4>
@template.table(PanelText.of(classes.tables().get(0), section.asset().shown))
@template.list(section.asset().shown.sentences(classes.notes().subList(0, 1)))
@endfor
@endfor
@endif
