@import java.util.List
@import org.rollcall.monitor.MonitorReport.Life
@import org.rollcall.output.monitor.MonitorText
@import org.rollcall.output.page.FieldMap
@import static org.rollcall.output.page.MapShapes.*
@import static org.rollcall.text.HumanReadable.time
@param org.rollcall.monitor.MonitorReport report
@param List<List<Life>> shades
@param String chartSvg
@param org.rollcall.input.deployment.Deployment deployment
@param org.rollcall.settings.Scenario scenario
@template.layout(kind = "monitor", headline = MonitorText.headline(report), content = @`
  <dl class="facts">
    @for(var paragraph : MonitorText.paragraphs(report).entrySet())
      @template.part.fact(paragraph.getKey(), paragraph.getValue())
    @endfor
  </dl>

  <h2>Projected battery life of the connected sensors</h2>
  !{var dead = report.lives().stream().filter(life -> !life.alive()).map(Life::id).toList();}
  !{var cutOff = report.lives().stream().filter(Life::cutOff).map(Life::id).toList();}
  !{var unknown = report.lives().stream().filter(life -> life.connected() && !Double.isFinite(life.lifeSeconds())).map(Life::id).toList();}
  !{List<String> firstEmpty = report.firstBattery() == null ? List.of() : List.of(report.firstBattery().sensor());}
  @for(var map : FieldMap.wideAndNarrow(deployment))
    @template.map.frame(map = map, named = map.nodes(firstEmpty), roomForAllLabels = map.isWide(), layers = @`
      @template.map.links(map)
      <%-- The shortest lives lie on top. --%>
      @for(int shade = shades.size() - 1; shade >= 0; shade--)
        <path class="shade${shade}" d="${map.marks(map.nodes(shades.get(shade).stream().map(Life::id).toList()), DOT, map.isSmall() ? 1 : 4)}"/>
      @endfor
      <path class="answered" d="${map.marks(map.nodes(unknown), DOT, map.isSmall() ? 1 : 4)}"/>
      <path class="shadowed" d="${map.marks(map.nodes(cutOff), triangle(map.isSmall() ? 6 : 2), 4)}"/>
      <path class="died" d="${map.marks(map.nodes(dead), cross(map.isSmall() ? 6 : 2), 4)}"/>
    `)
  @endfor
  <p class="legend">
    @template.map.key("station", DIAMOND, "Station")
    @for(int shade = 0; shade < shades.size(); shade++)
      !{var lives = shades.get(shade);}
      @if(!lives.isEmpty())
        !{var least = time(lives.get(0).lifeSeconds());}
        !{var most = time(lives.get(lives.size() - 1).lifeSeconds());}
        @template.map.key("shade" + shade, DOT, least.equals(most) ? least : least + " to " + most)
      @endif
    @endfor
    @if(!unknown.isEmpty())
      @template.map.key("answered", DOT, deployment.field().mains().isEmpty() ? "No projection" : report.firstBattery() == null ? "On the mains, or no projection" : "On the mains")
    @endif
    @if(!cutOff.isEmpty())
      @template.map.key("shadowed", triangle(6), "Cut off at the end")
    @endif
    @if(!dead.isEmpty())
      @template.map.key("died", cross(6), "Dead at the end")
    @endif
  </p>
  <%-- The chart's library has escaped its text. --%>
  <figure class="drawn">$unsafe{chartSvg}</figure>

  <h2>Settings</h2>
  <dl class="facts">
    @for(var setting : scenario.settings())
      @template.part.setting(label = setting.key(), scenario = scenario, setting = setting)
    @endfor
  </dl>
`)
