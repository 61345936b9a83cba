<%-- A map: the layers, then the station, the labels and the scale. The named nodes are labelled first, in bold. --%>
@import java.util.stream.IntStream
@import org.rollcall.output.page.FieldMap
@import org.rollcall.output.page.MapShapes
@import org.rollcall.text.HumanReadable
@param FieldMap map
@param IntStream named
@param boolean roomForAllLabels
@param boolean toScale = true
@param gg.jte.Content layers
!{var bold = named.boxed().toList();}
!{int others = roomForAllLabels && map.field.sensors() <= FieldMap.MAX_LABELS ? map.field.sensors() : 0;}
<svg class="map ${map.isWide() ? "wide" : "narrow"} ${map.isSmall() ? "small" : "large"}" viewBox="0 0 ${map.width} ${map.height() + 20}" role="img" aria-label="Map of the field">
${layers}
<path class="station" d="${map.marks(map.field.links().wiredNodes(), MapShapes.DIAMOND, 1)}"/>
@for(var label : map.labels(IntStream.concat(bold.stream().mapToInt(node -> node), IntStream.rangeClosed(1, others))))
  <text class="${bold.contains(label.node()) ? "named" : null}" x="${label.x()}" y="${label.y()}">${label.text()}</text>
@endfor
@if(toScale)
  !{double metres = Math.pow(10, Math.floor(Math.log10(map.width / 4.0 / map.unitsPerMetre)));}
  !{long length = Math.round(metres * map.unitsPerMetre);}
  <path class="scale" d="M${FieldMap.MARGIN} ${map.height() + 5}v5h${length}v-5"/>
  <text x="${FieldMap.MARGIN + length / 2}" y="${map.height() + 4}">${HumanReadable.rounded(metres)} m</text>
@endif
</svg>
