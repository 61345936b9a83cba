package org.rollcall.input.layout.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a column can mean, and the names that it goes by. */
public enum ColumnMeaning {
  ID(
      Kind.TEXT,
      "id",
      "(node|mote|sensor|device|dead)(id|no|nr|number)",
      "(dead|failed|silent)?(node|mote|sensor|device)s?|ids|identifier|dead|silent",
      "mac(addr|address)?|(dev)?eui(64)?|addr|address",
      "(node|mote|sensor|device)?name",
      "label|serial|uid|uuid",
      "(station|stn|site|location|gateway|logger|meter|asset|point)(id|no|nr|number|code)|(sensor|device|node)code|serial(no|number)",
      "station|site|gateway|code",
      "(station|site|location|gateway)name|hostname",
      "objectid|fid"),
  X(Kind.LENGTH, axis("x"), "east(ing)?"),
  Y(Kind.LENGTH, axis("y"), "north(ing)?"),
  Z(Kind.LENGTH, axis("z"), "height|alt(itude)?|ele(v|vation)?"),
  LAT(
      Kind.ANGLE,
      "(gps)?lat(itude)?",
      degrees("lat|latitude|latitud|latitudine|breite|breitengrad")),
  LON(
      Kind.ANGLE,
      "(gps)?(lon|lng|long|longitude)",
      degrees("lon|lng|long|longitude|longitud|longitudine|l(\u00E4|ae)nge(ngrad)?")),
  POWER(Kind.TEXT, "power(source|supply|type)|poweredby", "power"),
  ROLE(Kind.TEXT, "rollcallrole"),
  SRC(Kind.TEXT, "(src|source|from|sender|tx|transmitter)(id|node|mac)?"),
  DST(Kind.TEXT, "(dst|dest|destination|to|target|receiver|rx)(id|node|mac)?"),
  PDR(Kind.SHARE, "pdr|prr|p|prob|probability|delivery(ratio|rate|probability)?"),
  CHANNEL(Kind.TEXT, "channels?"),
  TX_COUNT(Kind.TEXT, "txcount"),
  DATETIME(Kind.TEXT, "datetime|timestamp"),
  INDEX(Kind.COUNT, "(node|mote)?index", "node|mote"),
  SECONDS(Kind.TIME, "seconds|secs?|time|t");

  /** What a column's cells measure, and the units that its name may state. */
  enum Kind {
    TEXT("an ID", ""),
    COUNT("a whole number from 0", ""),
    TIME("a number of seconds", "s"),
    LENGTH("a number of metres", "m"),
    ANGLE("a number of decimal degrees", "\u00B0"),
    SHARE("a probability from 0 to 1, or a percentage such as 85%", "%");

    final String expected;
    final String sign;

    Kind(String expected, String sign) {
      this.expected = expected;
      this.sign = sign;
    }

    /** The factor from a unit to metres, degrees, seconds or a share of 1; NaN if unknown. */
    double factor(String unit) {
      if (unit.isEmpty() || this == TEXT || this == COUNT || this == ANGLE) {
        return 1;
      }
      if (this == SHARE) {
        return unit.equals("%") || unit.equals("percent") ? 0.01 : 1;
      }
      if (this == TIME) {
        return unit.matches("s|secs?|seconds") ? 1 : unit.equals("ms") ? 0.001 : Double.NaN;
      }
      return switch (unit) {
        case "m", "metre", "metres", "meter", "meters" -> 1;
        case "mm" -> 0.001;
        case "cm" -> 0.01;
        case "km" -> 1000;
        case "ft", "feet" -> 0.3048;
        default -> Double.NaN;
      };
    }
  }

  final Kind kind;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<Pattern> names;

  ColumnMeaning(Kind kind, String... names) {
    this.kind = kind;
    this.names = Arrays.stream(names).map(Pattern::compile).toList();
  }

  private static String axis(String letter) {
    var word = "(pos|position|coord|coordinate|loc|location)?";
    return word + letter + word;
  }

  private static String degrees(String words) {
    return "(station|site|sensor|node|device|location|geo|decimal|dec|wgs84)?("
        + words
        + ")(dd|deg|degrees|dec|decimal|decimaldegrees|wgs84)?";
  }

  /** Its name in {@code --columns} and in messages. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The key of some named values that stands for this column: the user's choice, else the most
   * usual.
   */
  public Optional<String> among(Collection<String> keys, ColumnHints hints) {
    var choice = hints.choice(this);
    if (choice != null) {
      return keys.stream()
          .filter(key -> !hints.omits(this) && HeaderCell.of(key).isNamed(choice))
          .findFirst();
    }
    return keys.stream()
        .filter(key -> rank(HeaderCell.of(key)) >= 0)
        .min(Comparator.comparingInt(key -> rank(HeaderCell.of(key))));
  }

  /** How usual a name is for this column, 0 being the most; -1 if it is not one of its names. */
  public int rank(HeaderCell heading) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).matcher(heading.word()).matches()) {
        return i;
      }
    }
    return -1;
  }
}
