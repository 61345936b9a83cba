package org.rollcall.cli.console;

/** The exit statuses other than success. */
public final class ExitStatus {
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;
  public static final int UNSETTLED = 3;

  private ExitStatus() {}
}
