@import java.util.List
@import static org.rollcall.text.HumanReadable.*
@param org.rollcall.study.sweep.Sweep sweep
@param org.rollcall.settings.Scenario shared
@param String outcome
@param List<String> winners
@param java.util.Collection<String> chartSvgs
@param List<String> heading
@param List<List<String>> rows
@param String leftOut
!{var varied = sweep.axes().isEmpty() ? " compared" : " by " + String.join(" and ", sweep.axes().stream().map(axis -> org.rollcall.study.summary.SettingWords.name(axis)).toList());}
!{var contender = sweep.kind().contender().key();}
@template.layout(kind = "study", headline = count(sweep.contenders().size(), contender) + varied, content = @`
  @for(var paragraph : outcome.lines().toList())
    <p>${paragraph}</p>
  @endfor
  <ul>
    @for(var winner : winners)
      <li>${winner}</li>
    @endfor
  </ul>
  <div class="charts drawn${sweep.axes().size() > 1 ? " panels" : ""}">
    @for(var svg : chartSvgs)
      <%-- The chart's library has escaped its text. --%>
      $unsafe{svg}
    @endfor
  </div>

  <h2>Means</h2>
  <div class="means">
    @template.part.table(heading, sweep.axes().size() + 1, rows)
  </div>
  <p>${leftOut.strip()}</p>

  <h2>Settings</h2>
  <dl class="facts">
    @template.part.fact(contender + "s", String.join(", ", sweep.contenders()))
    @template.part.fact("trials", whole(sweep.trials()))
    @for(var axis : sweep.axes())
      @template.part.fact(axis.key() + " (varied)", ids(axis.values(), IDS_IN_A_REPORT))
    @endfor
    @for(var setting : shared.settings())
      @template.part.fact(setting.key(), String.join("; ", shared.texts(setting)))
    @endfor
  </dl>
  <p>
    Trial i has the same seed, field and dead sensors for every ${contender}. Seeds count up from the first, by ${sweep.rules().seedStep()}.
    Reliability is judged by McNemar's exact test, at 5%.
    Two ${contender}s tie when the 95% interval of their paired differences holds zero, or when the table shows the same mean.
    Rollcall ${org.rollcall.cluster.Version.current()}.
  </p>
`)
