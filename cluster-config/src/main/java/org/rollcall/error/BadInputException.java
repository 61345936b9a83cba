package org.rollcall.error;

/** Something the user gave is wrong. The message is one line: the cause, then the way out. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Refuses an option's number if it is out of range. */
  public static void requireWithin(String option, int number, int least, int most) {
    if (number < least || number > most) {
      throw new BadInputException(option + " is " + number + "; expected " + least + " to " + most);
    }
  }
}
