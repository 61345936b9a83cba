package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedLayoutTest {
  private static final List<String> NODES = List.of("1 21.5 23.0 0.0", "2 24.5 -20.0 0.0");

  private final SampleFiles samples;

  DelimitedLayoutTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 21.5 23\n2 24.5 -20",
        "  1   21.5\t23 \r\n\r\n  2   24.5  -20\r\n\u001A",
        "1,21.5,23\r2,24.5,-20\r",
        "1, 21.5, 23,\n2, 24.5, \u221220,\n,,,\n",
        "1;21,5;23\n2;24,5;-20\n",
        "1 21,5 23\n2 24,5 -20\n",
        "1\t21,5\t23\n2\t24,5\t-2e1\n",
        "\"1\",\"21,5\",\"23\"\n\"2\",\"24,5\",\"-20\"\n",
        "1 21.5 23 by the door\n2 24.5 -20 hall\n",
        "1,21.5,23 # moved, twice\n// gone\n# 9,1,1\n2,24.5,-20\n",
        "Lab layout of 2004\n1,21.5,23\n2,24.5,-20\n",
        "sep=;\nID;X;Y\n1;21,5;23\n2;24,5;-20\n",
        "Sensors by x and y\nExported,2024\n\nY,Node,X\n23,1,21.5\n-20,2,24.5\n",
        "# x and y in metres\n1 21.5 23\n2 24.5 -20\n",
        "# y, x, id\n23 21.5 1\n-20 24.5 2\n",
        "#,id,x,y\n8,1,21.5,23\n9,2,24.5,-20\n",
        "Mote ID x (m) y (m)\n1 21.5 23\n2 24.5 -20\n",
        "battery level  mote id  x_pos  y_pos\n90  1  21.5  23\n80  2  24.5  -20\n",
        "name,id,x [cm],y_cm\nhall,1,2150,2300\nroof,2,2450,-2000\n",
        "mac,note,x,y,z\n1,\"5\"\" pipe,\nleft\",21.5 m,23,\n2,6\" pipe,24.5,-20,\n",
        "id|x|y\n1|21.5|23\nid|x|y\n2|24.5|-20\n",
        "x,y\n21.5,23\n24.5,-20\n"
      })
  void readsTheSameFieldHoweverItIsSaved(String content) {
    assertThat(SampleFiles.nodes(samples.layout(content))).isEqualTo(NODES);
  }

  static Stream<Arguments> settled() {
    return Stream.of(
        arguments("tag,a,b\n1,21.5,23\n2,24.5,-20\n", "id=tag, x=A, y=b"),
        arguments("tag,a,b\n1,21.5,23\n2,24.5,-20\n", "id=1,x=2,y=3"),
        arguments("id,x,y\n1,23,21.5\n2,-20,24.5\n", "x=y,y=x"),
        arguments("1 23 21.5 7 7\n2 -20 24.5 7 7\n", "x=3,y=2"),
        arguments("21.5 23\n24.5 -20\n", "x=1,y=2"),
        arguments("id,x,y,z\n1,21.5,23,4\n2,24.5,-20,\n", "z=none"),
        arguments("room,x,y\na,21.5,23\na,24.5,-20\n", "id=none"),
        arguments("1\t21,500\t23\n2\t24,500\t-20\n", "decimal=comma"));
  }

  @ParameterizedTest
  @MethodSource("settled")
  void columnsSettleWhatTheFileLeavesOpen(String content, String columns) {
    assertThat(SampleFiles.nodes(samples.layout(content, columns))).isEqualTo(NODES);
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments("1 2 3\n2 NaN 4\n", 2, "x is \"NaN\"; expected a number of metres"),
        arguments("s1 NaN\ns2 2 3\ns3 3 4\n", 1, "x is \"NaN\""),
        arguments("s1\ns2 2 3\ns3 3 4\n", 1, "x is missing"),
        arguments("1 2 3\n2 1e999 4\n", 2, "x is \"1e999\""),
        arguments("1 2 3\n2 4d 4\n", 2, "x is \"4d\""),
        arguments("1 2 3\n2 1e12 4\n", 2, "beyond the limit"),
        arguments("1 2 3\n2 3 4\n3 4", 3, "y is missing"),
        arguments("1 2 3\n\n1 3 4\n", 3, "duplicate ID \"1\", first on line 1"),
        arguments("id,x,y\n1,21,5,23\n", 2, "4 cells separated by commas"),
        arguments("1,21,5,23,2\n2,24,5,20,1\n", 1, "5 columns and no header"),
        arguments("id,x,y,z\n1,2,3,\n2,3,4,5\n", 2, "--columns z=none"),
        arguments("id room x y w\n1 7 2 3 4\n2 3 4 5\n", 3, "4 cells separated by spaces"),
        arguments("tag,a,b\n1,2,3\n", 1, "--columns id=1,x=2,y=3"),
        arguments("tag,b,a,remark\n1,2,3,\n", 1, "are not all known"),
        arguments("tag,x,y\n1,2,3\n", 1, "--columns id=\"tag\""),
        arguments("id,x,y,X\n1,2,3,4\n", 1, "could be x"),
        arguments("id,x (px),y (px)\n1,2,3\n", 1, "unit of \"x (px)\""),
        arguments("1,2,3\nid,x,y\n2,3,4\n", 1, "reads as a row"),
        arguments("id,x,y\n1,2,3\n#2,3,4\n", 3, "may be an ID or start a comment"),
        arguments("id,x,y,n\n1,2,3,\"a\n2,3,4,b\n", 2, "never closed"),
        arguments("id\tx\ty\n1\t1,234\t3\n", 2, "--columns decimal=comma"),
        arguments("id;x;y\n1;1.234;3,5\n", 2, "\"1.234\" may hold"),
        arguments("id,x,y\n1,2,3\nTotal,2,3\n", 3, "summary"),
        arguments("a 45.181 5.72\nb 45.182 5.73\nc 45.18 5.7\n", 1, "--columns lat=2,lon=3"),
        arguments("id,lat,lon\na,45,5\nb,45,5.1\nc,0,0\n", 4, "km from the centre"),
        arguments("id,lat,lon\na,145,5\n", 2, "not on Earth"),
        arguments("id,x,y\n", 1, "no rows"),
        arguments("# nothing\n", 1, "no rows"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refusesWithTheLineAndTheCause(String content, int line, String cause) {
    assertThat(samples.refusal(() -> samples.layout(content)))
        .startsWith("site line " + line + ": ")
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,x,y | is not KEY=VALUE",
        "idd=1 | is not a key",
        "x=1,x=2 | twice",
        "id=serial | no header has a column \"serial\"",
        "decimal=dot | expected point or comma",
        "encoding=klingon | is not an encoding"
      })
  void refusesColumnsThatMakeNoSense(String columns, String cause) {
    assertThat(samples.refusal(() -> samples.layout(SampleFiles.LAYOUT, columns))).contains(cause);
  }

  @Test
  void keepsIdsAsTheyAreSpelled() {
    var site =
        samples.layout("007,1,2,3\nHall B,2,3,4\n\"#7\",3,4,5\n=\"01\",4,5,6\n{a-b},5,6,7\n");
    assertThat(site.ids()).containsExactly("007", "Hall B", "#7", "01", "{a-b}");
    assertThat(site.positions().z()).containsExactly(3, 4, 5, 6, 7);
  }

  @Test
  void readsThousandsWhereTheyAreBeyondDoubt() {
    assertThat(SampleFiles.nodes(samples.layout("a;1.234,5;2 345,5\n")))
        .containsExactly("a 1234.5 2345.5 0.0");
    assertThat(samples.layout("a\t1,234\t5\n", "decimal=point").positions().x())
        .containsExactly(1234);
  }

  @Test
  void projectsDegreesAcrossTheDateLine() {
    var site = samples.layout("id,Latitude,Longitude\nw,0,179.995\ne,0,-179.995\n");
    // A degree of the equator is 111,319.49 m.
    assertThat(site.positions().x()[1] - site.positions().x()[0]).isCloseTo(1113.195, within(0.01));
  }
}
