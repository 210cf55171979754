@param StructurePeriod structure
@param SharedNotes notes
<section class="chapter">
<h2>Appendix C. ${structure.title()}</h2>
<h3 class="rope">Its own sensors and record</h3>
@for(var plan : structure.plans())
    @template.plot(plan, true)
@endfor
@for(var panel : structure.panels)
    @template.panel(panel, structure.shown, notes)
@endfor
@if(!structure.channels.isEmpty())
    <h4>The structure's own channels</h4>
    @for(var history : structure.histories())
        @template.plot(history, true)
    @endfor
    @template.table(ReadingsSection.channels(structure.channels, structure.shown))
    @template.list(structure.uses())
    @endif
@template.listed(structure.alertsTitle(), RecordSection.alerts(structure.alerts, structure.shown))
@template.changes(new LedgerTables(structure.events, structure.shown))
</section>
