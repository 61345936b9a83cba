package org.rollcall.input.layout.site;

/** Reads one format. A reader says what its file holds, and leaves the rest to the draft. */
@FunctionalInterface
public interface SiteReader {
  void read(SiteDraft draft);
}
