<%-- Some sensors, each with the referee's word on it. --%>
@import java.util.List
@param org.rollcall.output.report.ShadowedSensorGroups groups
@param List<String> ids
@param int maxRows
!{var rows = ids.stream().limit(maxRows).map(id -> List.of(groups.named(id), groups.place(id), groups.truth(id))).toList();}
@template.part.table(List.of("Sensor", "At (m)", "Referee"), 3, rows)
@if(ids.size() > maxRows)
  <p>The JSON report lists these and ${org.rollcall.text.HumanReadable.whole(ids.size() - maxRows)} more.</p>
@endif
