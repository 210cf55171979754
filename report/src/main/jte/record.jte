@param RecordSection section
@template.entries(section.ledger().breaks().rows().isEmpty() ? "Inspections and wire breaks on record" : "Inspections and damage reports on record", section.ledger().observations())
@template.entries("Alerts of the period, and earlier ones still open", section.alerts())
@template.changes(section.ledger())
<h3>Curves and assumptions</h3>
@template.table(section.curves())
@template.list(section.assumptions())
