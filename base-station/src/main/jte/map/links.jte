<%-- Every link as a faint line, unless they would hide the field. --%>
@param org.rollcall.output.page.FieldMap map
!{int maxLinks = 8000;}
@if(map.isSmall() && map.field.links().neighbour().length / 2 <= maxLinks)
  <path class="link" d="${map.links(link -> true)}"/>
@endif
