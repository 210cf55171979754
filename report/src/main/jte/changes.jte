@param LedgerTables ledger
!{TextTable breaks = ledger.breaks();}
@if(!breaks.rows().isEmpty())
    @template.listed("Wire breaks from monitoring", breaks)
    <p class="small">New and repeated are numbers of wires. A break that several entries hold counts once.</p>
@endif
@template.listed("Calibrations, exclusions and other changes on record", ledger.changes())
!{TextTable uploads = ledger.uploads();}
@if(!uploads.rows().isEmpty())
    @template.listed("Uploads on record", uploads)
    <p class="small">The samples are counted as they came. A conflicting one lost its instant to another value; an unusable one is missing or out of range. A retracted upload is in no figure.</p>
@endif
