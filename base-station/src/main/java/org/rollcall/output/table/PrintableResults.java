package org.rollcall.output.table;

/** What many trials came to: for people, for scripts and for spreadsheets. */
public interface PrintableResults {
  String text();

  String json();

  String csv();
}
