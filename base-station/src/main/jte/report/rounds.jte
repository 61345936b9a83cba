<%-- The table of a diagnosis's rounds, with the faults between them. --%>
@import org.apache.commons.lang3.StringUtils
@import org.rollcall.output.report.DiagnosisHistory
@import static org.rollcall.text.HumanReadable.*
@param org.rollcall.diagnosis.result.DiagnosisReport report
@param DiagnosisHistory history
<h2>Round by round</h2>
<p>
  In a round the station floods one query, and the replies merge on their way back. Every sensor that hears the query answers,
  whichever group the query tests for silent sensors. A round's time and energy include the wait before it, and any calls made in that wait. Rounds that repeat, repair or confirm are the overhead. The station is not told of the faults.
</p>
<table class="rounds">
<tr><th>Round</th><th>Why it was asked</th><th>Tested</th><th class="number">Answered</th><th>What it found</th>
<th class="number">Time</th><th class="number">Energy</th></tr>
@for(var row : history.rows())
  @if(row instanceof DiagnosisHistory.Round round)
    <tr>
      <td><b>${round.number()}</b> <small>${round.purpose()}</small></td>
      <td class="prose">${round.why()}</td>
      <td class="prose" data-label="Tested">${round.asked().equals("attendance") ? "No group, only who is there" : StringUtils.capitalize(round.asked())}</td>
      <td class="number" data-label="Answered">${whole(round.answered())} of ${whole(report.sensors())}</td>
      <td class="prose">${round.outcome()}</td>
      <td class="number" data-label="Time">${time(round.seconds())} <small>until ${time(round.endSeconds())}</small></td>
      <td class="number" data-label="Energy">${joules(round.joules())}</td>
    </tr>
  @elseif(row instanceof DiagnosisHistory.Fault fault)
    <tr class="fault"><td colspan="7">${fault.text()}</td></tr>
  @elseif(row instanceof DiagnosisHistory.LeftOut gap)
    <tr><td colspan="7">${count(gap.rows(), "row")} left out here. The run's events list them all.</td></tr>
  @endif
@endfor
</table>
