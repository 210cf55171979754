@param RecordSection section
@template.entries("Inspections and wire breaks on record", section.observations())
@template.entries("Alerts of the period, and earlier ones still open", section.alerts())
@template.entries("Calibrations, exclusions and other changes on record", section.changes())
<h3>Curves and assumptions</h3>
@template.table(section.curves())
@template.list(section.assumptions())
