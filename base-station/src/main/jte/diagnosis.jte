@import java.math.BigDecimal
@import java.util.List
@import java.util.stream.DoubleStream
@import java.util.stream.IntStream
@import java.util.stream.Stream
@import org.apache.commons.lang3.StringUtils
@import org.rollcall.output.page.FieldMap
@import org.rollcall.output.report.ProgressByRound
@import org.rollcall.output.report.TextReport
@import org.rollcall.settings.Setting.Topic
@import org.rollcall.settings.Settings
@import static org.rollcall.output.page.MapShapes.*
@import static org.rollcall.text.HumanReadable.*
@param org.rollcall.diagnosis.result.DiagnosisReport report
@param ProgressByRound curve
@param org.rollcall.input.deployment.Deployment deployment
@param org.rollcall.settings.Scenario scenario
@param boolean live
!{int maxRows = 500;}
!{var radio = report.radio();}
!{int silent = report.silent().size();}
@template.layout(kind = "report, format 1", headline = TextReport.headline(report), content = @`
  <p>
    Algorithm ${report.algorithm()}, seed ${report.seed()},
    ${report.rangeMetres() == null ? "measured links" : "range " + rounded(report.rangeMetres()) + " m"}.
    Referee: ${TextReport.verdict(report)}. ${String.join(" ", report.warnings())}
  </p>
  <dl class="figures">
    @template.part.figure("Likely dead", whole(report.likelyDead().size()), "had a way to be heard")
    @template.part.figure("Shadowed", whole(report.shadowed().size()), "perhaps only cut off")
    @template.part.figure("Rounds", whole(report.rounds().total()), TextReport.byPurpose(report.rounds()))
    @template.part.figure("Radio time", rounded(radio.seconds()) + " s", radio.model() + " radio, up to " + count(radio.maxDepth(), "hop"))
    @template.part.figure("Frames", whole(radio.frames()), count(radio.bytes(), "byte"))
    @template.part.figure("Energy", joules(radio.joules()), joules(radio.busiestSensorJoules()) + " at the busiest")
  </dl>

  <h2>What was run</h2>
  <%-- Some keys would not do for someone who has never run Rollcall. --%>
  !{var labels = java.util.Map.of(
      Settings.RANDOM, "Sensors at random",
      Settings.BASE, "Station at",
      Settings.BASE_ID, "Station",
      Settings.DEAD, "Dead at the start",
      Settings.DEAD_COUNT, "Dead at random",
      Settings.FAULT, "Timed faults",
      Settings.BATTERY, "Battery (J, or as given)");}
  <dl class="facts">
    @for(var setting : Settings.all())
      !{boolean ofField = List.of(Topic.FIELD, Topic.AIR, Topic.RADIO, Topic.TROUBLE).contains(setting.topic());}
      !{boolean saidAbove = setting == Settings.SEED || setting == Settings.RANGE;}
      @if(setting == Settings.LOSS || setting == Settings.FAULT || scenario.has(setting) && ofField && !saidAbove)
        !{var label = labels.getOrDefault(setting, StringUtils.capitalize(setting.key().replace('-', ' ')));}
        @template.part.setting(label = label, scenario = scenario, setting = setting, maxLetters = 600)
      @endif
    @endfor
    @if(live)
      @template.part.fact("Live cluster", "Sensors may also have been killed or revived by hand.")
    @endif
  </dl>

  <h2>The field, as surveyed</h2>
  @for(var map : FieldMap.wideAndNarrow(deployment))
    <%-- Half the side of a mark. Very many would run together, and hide where the trouble is. --%>
    !{int half = map.isSmall() ? 6 : silent > map.width ? 1 : 3;}
    !{var named = silent > FieldMap.MAX_LABELS ? IntStream.empty() : IntStream.concat(map.nodes(report.likelyDead()), map.nodes(report.shadowed()));}
    @template.map.frame(map = map, named = named, roomForAllLabels = map.isWide(), layers = @`
      @template.map.links(map)
      <path class="answered" d="${map.marks(map.nodesExcept(report.silent()), DOT, map.isSmall() ? 1 : 4)}"/>
      <path class="shadowed" d="${map.marks(map.nodes(report.shadowed()), triangle(half), Math.min(4, 2 * half))}"/>
      <path class="dead" d="${map.marks(map.nodes(report.likelyDead()), cross(half), Math.min(4, 2 * half))}"/>
    `)
  @endfor
  <p class="legend">
    @template.map.key("station", DIAMOND, "Station")
    @template.map.key("answered", DOT, "Answered")
    @template.map.key("dead", cross(6), "Likely dead")
    @template.map.key("shadowed", triangle(6), "Shadowed")
  </p>

  <h2>Round by round</h2>
  !{var steps = curve.thinned(300);}
  <div class="charts">
    @template.part.roundCurve("Sensors found", steps, ProgressByRound.Step::found, found -> whole(Math.round(found)))
    @template.part.roundCurve("Radio energy", steps, ProgressByRound.Step::joules, spent -> joules(spent))
  </div>

  <h2>Silent sensors</h2>
  @if(silent == 0)
    <p>None.</p>
  @else
    !{var rows = report.labelled().limit(maxRows).map(sensor -> {
        var field = deployment.field();
        var place = field.positions().at(field.nodeOf()[deployment.roster().number(sensor.getKey()).orElseThrow()]);
        var metres = DoubleStream.of(place.x(), place.y(), place.z())
            .mapToObj(value -> BigDecimal.valueOf(Math.round(value * 100), 2).toPlainString());
        return Stream.concat(Stream.of(named(sensor.getKey(), report.names()), sensor.getValue()), metres).toList();
      }).toList();}
    @template.part.table(List.of("ID", "Status", "x (m)", "y (m)", "z (m)"), 2, rows)
    @if(silent > maxRows)
      <p>silent.csv lists these and ${whole(silent - maxRows)} more.</p>
    @endif
  @endif
`)
