package org.rollcall.study.table;

/** What many trials came to: for people, for scripts and for spreadsheets. */
public interface Results {
  String text();

  String json();

  String csv();
}
