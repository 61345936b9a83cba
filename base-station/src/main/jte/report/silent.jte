<%-- Each likely dead sensor, with the evidence against it, the truth, and the sensors that it shadows. --%>
@import org.apache.commons.lang3.StringUtils
@import org.rollcall.output.report.ShadowedSensorGroups
@import static org.rollcall.text.HumanReadable.*
@param org.rollcall.diagnosis.result.DiagnosisReport report
@param org.rollcall.output.report.DiagnosisHistory history
@param org.rollcall.input.deployment.Deployment deployment
!{int maxAccused = 100;}
!{int maxRows = 100;}
!{var groups = new ShadowedSensorGroups(report, deployment);}
!{var evidence = report.evidence();}
<h2>Silent sensors</h2>
@if(report.silent().isEmpty())
  <p>None.</p>
@elseif(!report.confirmed())
  <p>The station could not confirm this list, so these are only suspects.</p>
@elseif(evidence != null)
  <p>
    <b>Evidence:</b> each newly accused sensor was silent for at least ${time(evidence.silentSeconds())}, through ${count(evidence.rounds(), "round")}.
    @if(evidence.calls() > 0)
      If it had a usable path through sensors that answered, it was also called by its address at least ${whole(evidence.calls())} times, and never acknowledged.
    @endif
    To the station, an outage that lasts so long looks exactly like death. Only the referee knows the truth.
  </p>
@endif
<div class="charts accusations">
@for(var id : groups.likelyDead().stream().limit(maxAccused).toList())
  !{var shadowed = groups.shadowedBy(id);}
  <section class="accused">
    <h3>${groups.named(id)} <small>${report.confirmed() ? "likely dead" : "suspect"}, at ${groups.place(id)} m</small></h3>
    <dl class="facts">
      <dt>Station</dt>
      <dd>
        @if(history.listedIn(id) > 0)Listed in round ${history.listedIn(id)}. @endif
        It stayed silent, though it had a way to be heard through ${groups.couldBeHeardBy(id)}.
      </dd>
      @template.part.fact("Referee", StringUtils.capitalize(groups.truth(id)) + ".")
    </dl>
    @if(!shadowed.isEmpty())
      <details>
        <summary>It shadows ${count(shadowed.size(), "sensor")}: ${ids(shadowed, IDS_IN_A_LINE)}</summary>
        @template.report.sensors(groups, shadowed, maxRows)
      </details>
    @endif
  </section>
@endfor
</div>
@if(report.likelyDead().size() > maxAccused)
  <p>silent.csv lists these and ${whole(report.likelyDead().size() - maxAccused)} more.</p>
@endif
@if(!groups.behindNoOne().isEmpty())
  <h3>Shadowed, with no path to the station in the survey</h3>
  @template.report.sensors(groups, groups.behindNoOne(), maxRows)
@endif
@if(!report.truth().missed().isEmpty())
  <h3>Dead at the end, but not on the list</h3>
  @template.report.sensors(groups, report.truth().missed(), maxRows)
@endif
