@param StructurePeriod structure
<section class="chapter">
<h2>${structure.title()}</h2>
@for(var plan : structure.plans())
    @template.plot(plan, true)
@endfor
@for(var panel : structure.panels)
    @template.panel(panel)
@endfor
@if(!structure.channels.isEmpty())
    <h3>The structure's own channels</h3>
    @for(var history : structure.histories())
        @template.plot(history, true)
    @endfor
    @template.table(ReadingsSection.channels(structure.channels))
    @template.list(structure.uses())
    @template.entries(structure.alertsTitle(), RecordSection.alerts(structure.alerts))
@endif
@template.changes(new LedgerTables("structure", structure.events))
</section>
