@param org.ropetwin.report.plot.Plot plot
@param boolean wide
<%-- A plot escapes its own text. --%>
<figure class="${wide ? "wide history" : null}" tabindex="${wide ? "0" : null}">$unsafe{plot.svg()}</figure>
