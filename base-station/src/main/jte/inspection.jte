@import java.util.List
@import java.util.function.IntToDoubleFunction
@import java.util.stream.IntStream
@import org.rollcall.output.inspect.InspectionText
@import org.rollcall.output.page.FieldMap
@import static org.rollcall.output.page.MapShapes.*
@import static org.rollcall.text.HumanReadable.*
@param org.rollcall.output.inspect.Inspection inspection
@param org.rollcall.input.deployment.Deployment deployment
!{int maxRows = 500;}
!{boolean tooManyLinks = inspection.links() > 40_000;}
!{int unplaced = deployment.coordinates().drawn().cardinality();}
!{boolean toScale = unplaced < deployment.field().links().nodes();}
!{var gateways = inspection.gateways();}
!{var unreachable = inspection.unreachable();}
!{var weakPoints = inspection.weakPoints();}
@template.layout(kind = "inspection", headline = InspectionText.size(inspection), content = @`
  <p>
    The field with every sensor alive,
    ${inspection.rangeMetres() == null ? "on measured links" : "at a range of " + rounded(inspection.rangeMetres()) + " m"}.
    @if(!toScale)
      The files give no positions, so the map is a drawing of the links.
    @elseif(unplaced > 0)
      Nodes with no position (${unplaced}) are drawn beside their neighbours.
    @endif
    @if(tooManyLinks)
      The links are too many to draw.
    @endif
  </p>
  <dl class="figures">
    @template.part.figure("Unreachable", whole(unreachable.size()), "have no path to the station")
    @template.part.figure("Weak points", whole(weakPoints.size()), "would cut others off")
    @template.part.figure("Neighbours", rounded(inspection.degree().mean()), "on average, " + inspection.stationDegree() + " at the station")
    @template.part.figure("Depth", count(inspection.depth().max(), "hop"), rounded(inspection.depth().mean()) + " on average")
  </dl>

  !{var links = deployment.field().links();}
  !{var delivery = links.delivery();}
  !{IntToDoubleFunction worse = link -> delivery == null ? 1 : Math.min(delivery.outward()[link], delivery.inward()[link]);}
  !{var weak = weakPoints.stream().map(point -> point.id()).toList();}
  @for(var map : FieldMap.wideAndNarrow(deployment))
    <%-- Few sensors get large marks and labels. --%>
    !{boolean few = inspection.sensors() <= (map.isWide() ? 400 : 100);}
    !{var named = IntStream.concat(map.nodes(unreachable), map.nodes(weak)).limit(few ? FieldMap.MAX_LABELS : 0);}
  !{var wired = links.wiredNodes().filter(node -> gateways != null);}
    @template.map.frame(map = map, named = IntStream.concat(wired, named), roomForAllLabels = few, toScale = toScale, layers = @`
      @if(!tooManyLinks)
        <path class="good" d="${map.links(link -> worse.applyAsDouble(link) >= 0.9f)}"/>
        <path class="fair" d="${map.links(link -> worse.applyAsDouble(link) < 0.9f && worse.applyAsDouble(link) >= 0.7f)}"/>
        <path class="poor" d="${map.links(link -> worse.applyAsDouble(link) < 0.7f)}"/>
      @endif
      <path class="answered" d="${map.marks(map.nodesExcept(unreachable).filter(links::relays), DOT, few ? 1 : 4)}"/>
      <path class="end" d="${map.marks(map.nodesExcept(unreachable).filter(node -> !links.relays(node)), square(few ? 4 : 2), few ? 1 : 4)}"/>
      <path class="weak" d="${map.marks(map.nodes(weak), ring(few ? 8 : 4), 4)}"/>
      <path class="dead" d="${map.marks(map.nodes(unreachable), cross(few ? 6 : 3), 4)}"/>
    `)
  @endfor
  <p class="legend">
    @template.map.key("station", DIAMOND, deployment.field().gateways() > 0 ? "Gateway" : "Station")
    @template.map.key("answered", DOT, "Sensor")
    @template.map.key("end", square(4), "End device")
    @template.map.key("weak", ring(8), "Weak point")
    @template.map.key("dead", cross(6), "Unreachable")
  </p>
  <p class="legend">
    <span>A link's worse direction delivers:</span>
    @template.map.key("good", LINE, "90% or more")
    @template.map.key("fair", LINE, "70 to 90%")
    @template.map.key("poor", LINE, "under 70%")
  </p>

  @if(gateways != null)
<h2>Gateways</h2>
@template.part.table(List.of("Gateway", "Neighbours", "Its death cuts off"), 1, gateways.stream().map(one -> List.of(named(one.id(), inspection.names()), whole(one.neighbours()), whole(one.cutsOff()))).toList())
@endif
<h2>Unreachable sensors</h2>
  <p>${unreachable.isEmpty() ? "None." : ids(named(unreachable, inspection.names()), maxRows)}</p>

  <h2>Weak points</h2>
  @if(weakPoints.isEmpty())
    <p>None: no single death cuts off another sensor.</p>
  @else
    !{var rows = weakPoints.stream().limit(maxRows).map(point -> List.of(named(point.id(), inspection.names()), whole(point.cutsOff()))).toList();}
    @template.part.table(List.of("Sensor", "Its death cuts off"), 1, rows)
    @if(weakPoints.size() > maxRows)
      <p>--json lists these and ${whole(weakPoints.size() - maxRows)} more.</p>
    @endif
  @endif

  @if(!inspection.notes().isEmpty())
    <h2>What was read</h2>
    <ul>
      @for(var note : inspection.notes())
        <li>${note}</li>
      @endfor
    </ul>
  @endif
`)
