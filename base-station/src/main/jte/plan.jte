@import java.util.function.IntPredicate
@import java.util.stream.IntStream
@import org.rollcall.field.CutVertices
@import org.rollcall.output.page.FieldMap
@import org.rollcall.output.plan.PlanText
@import static org.rollcall.output.page.MapShapes.*
@import static org.rollcall.text.HumanReadable.*
@param org.rollcall.plan.FieldPlan plan
!{int maxRows = 500;}
!{var report = plan.report();}
!{var bounds = plan.after().field().positions().bounds();}
@template.layout(kind = "plan", headline = PlanText.headline(report), content = @`
<p>${count(report.sensors(), "sensor")}, at a range of ${rounded(report.rangeMetres())} m. ${String.join(" ", PlanText.remarks(report))}</p>
@template.part.table(PlanText.FIGURES_HEADING, 1, PlanText.figures(report))

@for(int stage = 0; stage < 2; stage++)
  !{var deployment = stage == 0 ? plan.before() : plan.after();}
  !{var field = deployment.field();}
  !{var links = field.links();}
  !{var cuts = new CutVertices(links);}
  !{int[] cutOff = cuts.cutOffBy();}
  !{int[] weak = IntStream.range(0, links.nodes()).filter(node -> cutOff[node] > 0).toArray();}
  !{int[] unreachable = links.unreachable();}
  !{int firstNew = report.sensors() + 1;}
  !{int oldGateways = plan.before().field().gateways();}
  !{IntPredicate added = node -> links.wired(node) ? node > field.sensors() + oldGateways : field.numberAt()[node] >= firstNew;}
  <h2>${stage == 0 ? "Before" : "After"}</h2>
  @for(var map : FieldMap.wideAndNarrow(deployment, bounds))
    <%-- Few sensors get large marks and labels. --%>
    !{boolean few = report.sensors() <= (map.isWide() ? 400 : 100);}
    !{var named = IntStream.concat(IntStream.range(0, links.nodes()).filter(added), IntStream.of(weak)).limit(few ? FieldMap.MAX_LABELS : 0);}
    @template.map.frame(map = map, named = named, roomForAllLabels = false, layers = @`
      @template.map.links(map)
      @if(links.neighbour().length <= 400_000)
        <path class="new-link" d="${map.linksOf(added)}"/>
      @endif
      <path class="answered" d="${map.marks(IntStream.rangeClosed(1, field.sensors()).filter(cuts::reached).filter(added.negate()), DOT, few ? 1 : 4)}"/>
      <path class="weak" d="${map.marks(IntStream.of(weak), ring(few ? 8 : 3), 4)}"/>
      <path class="dead" d="${map.marks(IntStream.of(unreachable), cross(few ? 5 : 2), 4)}"/>
      <path class="new" d="${map.marks(IntStream.rangeClosed(1, field.sensors()).filter(added), triangle(few ? 6 : 3), 1)}"/>
      <path class="new" d="${map.marks(links.wiredNodes().filter(added), ring(12), 1)}"/>
    `)
  @endfor
@endfor
<p class="legend">
  @template.map.key("station", DIAMOND, "Station or gateway")
  @template.map.key("answered", DOT, "Sensor")
  @template.map.key("weak", ring(8), "Weak point")
  @template.map.key("dead", cross(5), "Unreachable")
  @template.map.key("new", triangle(6), "New relay")
  @template.map.key("new", ring(9), "New gateway")
  @template.map.key("new-link", LINE, "New link")
</p>

!{var rows = PlanText.proposals(report);}
@if(!rows.isEmpty())
  <h2>What to add</h2>
  <div class="prose">@template.part.table(PlanText.PROPOSAL_HEADING, 3, rows.subList(0, Math.min(maxRows, rows.size())))</div>
  @if(rows.size() > maxRows)
    <p>--json lists these and ${whole(rows.size() - maxRows)} more.</p>
  @endif
@endif
@if(!report.notes().isEmpty())
  <h2>What was read</h2>
  <ul>
    @for(var note : report.notes())
      <li>${note}</li>
    @endfor
  </ul>
@endif
`)
