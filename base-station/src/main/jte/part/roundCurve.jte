<%-- A running total by round. --%>
@import java.util.Locale
@import org.rollcall.output.report.ProgressByRound.Step
@param String title
@param java.util.List<Step> steps
@param java.util.function.ToDoubleFunction<Step> measure
@param java.util.function.DoubleFunction<String> label
!{int rounds = Math.max(1, steps.get(steps.size() - 1).round());}
!{double top = steps.stream().mapToDouble(measure).max().orElse(0);}
!{var points = steps.stream().map(step -> String.format(Locale.ROOT, "%.1f,%.1f",
    300.0 * step.round() / rounds, 110 * (1 - (top == 0 ? 0 : measure.applyAsDouble(step) / top)))).toList();}
<figure><figcaption>${title}</figcaption>
<svg class="curve" viewBox="-62 -10 372 142" role="img" aria-label="${title} by round">
<path class="axis" d="M0 0H300M0 110H300"/><polyline points="${String.join(" ", points)}"/>
<g text-anchor="end"><text x="-6" y="4">${label.apply(top)}</text><text x="-6" y="114">0</text>
<text x="300" y="127">round ${org.rollcall.text.HumanReadable.whole(rounds)}</text></g></svg></figure>
