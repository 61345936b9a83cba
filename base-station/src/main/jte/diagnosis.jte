@import java.util.List
@import java.util.stream.IntStream
@import java.util.stream.Stream
@import org.apache.commons.lang3.StringUtils
@import org.rollcall.output.page.FieldMap
@import org.rollcall.output.report.DiagnosisHistory
@import org.rollcall.output.report.TextReport
@import org.rollcall.settings.Setting.Topic
@import org.rollcall.settings.Settings
@import static org.rollcall.output.page.MapShapes.*
@import static org.rollcall.text.HumanReadable.*
@param org.rollcall.diagnosis.result.DiagnosisReport report
@param DiagnosisHistory history
@param org.rollcall.input.deployment.Deployment deployment
@param org.rollcall.settings.Scenario scenario
@param boolean live
!{var radio = report.radio();}
!{int silent = report.silent().size();}
@template.layout(kind = "report, format 1", headline = TextReport.headline(report), content = @`
  <p>
    Algorithm ${report.algorithm()}, seed ${report.seed()},
    ${report.rangeMetres() == null ? "measured links" : "range " + rounded(report.rangeMetres()) + " m"}.
    A referee, who knows the truth, judges the list of silent sensors: ${TextReport.verdict(report)}.
    ${String.join(" ", report.warnings())}
  </p>
  <dl class="figures">
    @template.part.figure("Likely dead", whole(report.likelyDead().size()), "had a way to be heard")
    @template.part.figure("Shadowed", whole(report.shadowed().size()), "perhaps only cut off")
    @template.part.figure("Rounds", whole(report.rounds().total()), TextReport.byPurpose(report.rounds()))
    @template.part.figure("Radio time", rounded(radio.seconds()) + " s", radio.model() + " radio, up to " + count(radio.maxDepth(), "hop"))
    @template.part.figure("Frames", whole(radio.frames()), count(radio.bytes(), "byte"))
    @template.part.figure("Energy", joules(radio.joules()), joules(radio.busiestSensorJoules()) + " at the busiest sensor")
  </dl>

  <h2>The field, as surveyed</h2>
  !{var tree = history.tree();}
  !{var noise = deployment.field().noise() == null ? null : deployment.field().noise().area();}
  !{var jams = Stream.concat(history.jams().stream(), report.causes().stream().map(cause -> cause.area())).filter(java.util.Objects::nonNull).distinct().toList();}
  @for(var map : FieldMap.wideAndNarrow(deployment))
    <%-- Half the side of a mark. Very many would run together, and hide where the trouble is. --%>
    !{int half = map.isSmall() ? 6 : silent > map.width ? 1 : 3;}
    !{var named = silent > FieldMap.MAX_LABELS ? IntStream.empty() : IntStream.concat(map.nodes(report.likelyDead()), map.nodes(report.shadowed()));}
    @template.map.frame(map = map, named = named, roomForAllLabels = map.isWide(), layers = @`
      @if(noise != null)
        <path class="noise" d="${map.rim(noise)}"/>
      @endif
      @for(var jam : jams)
        <path class="jam" d="${map.rim(jam)}"/>
      @endfor
      @template.map.links(map)
      @if(tree != null)
        <path class="tree" d="${map.branches(tree)}"/>
      @endif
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
    @if(tree != null)
      @template.map.key("tree", LINE, "The last round's tree")
    @endif
    @if(!jams.isEmpty())
      @template.map.key("jam", ring(8), "Jammed during the run")
    @endif
    @if(noise != null)
      @template.map.key("noise", ring(8), "Noise")
    @endif
  </p>

  @template.report.silent(report, history, deployment)
  @template.report.rounds(report, history)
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

`)
