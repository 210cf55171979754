@param AssetPeriod asset
@param SharedNotes notes
@param boolean full
<h3 class="rope">${asset.title()}</h3>
@template.condition(new ConditionSection(asset))
@if(full)
@template.readings(new ReadingsSection(asset))
@template.fatigue(new FatigueSection(asset), notes)
@template.strength(new StrengthSection(asset))
@for(var panel : asset.panels())
@if(BudgetSection.shows(panel))
@template.life(new BudgetSection(asset, panel), notes)
@else
@template.panel(panel, asset.shown, notes)
@endif
@endfor
<h4>Workings</h4>
@else
@template.table(new ReadingsSection(asset).channels())
@for(var segment : asset.end.segments())
@template.table(new StrengthSection(asset).damage(segment))
@template.table(new StrengthSection(asset).wear(segment))
@endfor
@for(var panel : asset.panels())
@template.list(notes.own(panel.cautions()))
@endfor
@endif
@for(var working : full ? asset.workings() : asset.governingWorkings())
<div class="working">@template.table(WorkingText.of(working, asset))</div>
@template.list(notes.own(working.notes()))
@endfor
@template.record(new RecordSection(asset), notes, full)
