@param CrossSection.Wire wire
<circle cx="${wire.x()}" cy="${wire.y()}" r="${wire.radius()}" fill="${wire.fill()}" stroke="${wire.loss() > 0 ? "#b42318" : "#52606d"}" stroke-width=".6"/>
@if(wire.loss() > 0)
    <path d="${wire.strokes()}" stroke="#b42318" stroke-width="1.4"/>
@endif
