@param RecordSection section
@param SharedNotes notes
@param boolean full
@template.listed("Inspections and damage reports on record", section.ledger().observations())
@template.list(section.countedBreaks())
@template.listed("Alerts of the period, and earlier ones still open", section.alerts())
@template.changes(section.ledger())
@if(full)
@template.listed("Curves", section.curves())
@endif
@template.list(notes.own(section.assumptions()))
