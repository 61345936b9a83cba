package org.rollcall.input.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class K7TraceTest {
  private static final String BURSTS = "{\"tx_length\": 100}";

  private final SampleFiles samples;

  K7TraceTest(@TempDir Path folder) {
    samples = new SampleFiles(folder);
  }

  private Map<String, Float> read(String header, String rows) {
    var text = header + "\ndatetime,src,dst,channel,pdr,tx_count\n";
    return SampleFiles.deliveries(
        samples.links(text + rows.replaceAll("(\\S+) ?", "2024-01-01T$1\n"), null));
  }

  @Test
  void rowsOfZeroThatWereFilledInChangeNoLink() {
    var measured = "08:00,a,b,11,0.8,100 08:00,a,c,11,0.6,100 09:00,a,b,11,0.8,100 ";
    var filled = "08:30,a,d,11,0, 08:30,a,d,11,0, 08:40,a,c,11,0, 08:00,a,b,12,0,";
    assertThat(read(BURSTS, measured + filled))
        .isEqualTo(read(BURSTS, measured))
        .isEqualTo(Map.of("a>b", 0.8f, "a>c", 0.3f));
  }

  @Test
  void aLinkThatReportsForItselfDeliversTheMeanOfItsRows() {
    var rows = "08:00,a,b,,0.9,90 08:10,a,c,,0.8,70 09:00,a,b,,0.7,95 09:10,a,c,,0,20";
    var means = Map.of("a>b", 0.8f, "a>c", 0.4f);
    assertThat(read("{}", rows)).isEqualTo(means);
    assertThat(read("{}", rows.replace(",,", ",15,"))).isEqualTo(means);
    assertThat(read("{}", rows.replaceAll(",,([\\d.]+),\\d+", ",11-25,$1,"))).isEqualTo(means);
    assertThat(read(BURSTS, rows).get("a>b")).isLessThan(0.6f);
  }

  @Test
  void aListOfChannelsStandsForEach() {
    assertThat(read(BURSTS, "08:00,a,b,[11;12],0.8,100 08:10,b,a,[11],0.8,100"))
        .isEqualTo(Map.of("a>b", 0.8f, "b>a", 0.4f));
  }
}
