@import org.ropetwin.report.plot.Plot
@param java.util.List<Plot> plots
<div class="figures">
@for(Plot plot : plots)
    @template.plot(plot, false)
@endfor
</div>
