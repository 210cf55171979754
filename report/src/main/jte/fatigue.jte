@param FatigueSection section
@if(!section.asset().counted().isEmpty())
    <h3>Fatigue</h3>
    @template.table(section.figures())
    @template.plots(section.plots())
    @template.list(section.formerRopes())
@endif
