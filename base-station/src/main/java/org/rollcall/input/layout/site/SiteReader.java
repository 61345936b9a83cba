package org.rollcall.input.layout.site;

import org.rollcall.input.layout.text.Text;

/** Reads one format. A reader says what its file holds, and leaves the rest to the draft. */
@FunctionalInterface
public interface SiteReader {
  void read(Text text, Draft draft);
}
