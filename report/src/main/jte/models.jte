@import static org.ropetwin.report.FigureText.*
@param org.ropetwin.core.view.TwinView end
@template.listing("Sockets", end.sockets().isEmpty() ? null : end.sockets())
@template.listing("Conductor", end.conductor())
@if(end.vibration() != null)
    !{var force = end.vibration().estimate();}
    !{var margin = force.lowN() == null ? UNKNOWN : in("N", force.lowN()) + " to " + in("N", force.highN());}
    <h3>Force from vibration</h3>
    <dl>
    @template.fact("Force", in("N", force.tensionN()))
    @template.fact("Margin, with what was assumed", margin)
    @template.fact("Bending stiffness", in("N·m²", force.bendingStiffnessNm2()))
    @template.fact("Measured", time(end.vibration().from()) + " to " + time(end.vibration().to()))
    </dl>
    @if(force.declined() != null)
        <p class="caution">${force.declined()}</p>
    @endif
    @template.list(force.notes())
    !{var modes = new ItemTable<>(force.modes(), "Mode used", mode -> count(mode.number()));}
    @template.table(modes.add("Measured", mode -> in("Hz", mode.measuredHz())).add("Model", mode -> in("Hz", mode.modelHz())).asRows())
@endif
@template.listing("Force against its baseline", end.baseline())
