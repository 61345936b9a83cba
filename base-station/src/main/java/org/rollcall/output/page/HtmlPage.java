package org.rollcall.output.page;

import gg.jte.html.HtmlTemplateOutput;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.text.HumanReadable;

/** Renders a template, with every value escaped and made printable. */
public final class HtmlPage {
  private HtmlPage() {}

  /** The caller names the template's generated class, so the compiler checks its arguments. */
  public static String render(Consumer<HtmlTemplateOutput> template) {
    var page = new StringOutput();
    template.accept(
        new OwaspHtmlTemplateOutput(page) {
          @Override
          public void writeUserContent(@Nullable String value) {
            super.writeUserContent(value == null ? null : HumanReadable.printable(value));
          }
        });
    return page.toString();
  }
}
