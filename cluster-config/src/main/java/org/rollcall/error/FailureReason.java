package org.rollcall.error;

import java.net.UnknownHostException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.regex.Pattern;

/** Says why something failed in a user's words, which include no name of a Java exception. */
public final class FailureReason {
  private static final Pattern EXCEPTION_NAME =
      Pattern.compile("\\b([a-z]\\w*\\.)+[A-Z][\\w$]*(Exception|Error)\\b:? ?");

  private FailureReason() {}

  /** A few words on one line, to stand after a colon. */
  public static String of(Throwable problem) {
    Throwable cause = problem.getCause();
    String message = problem.getMessage();
    if (cause != null && (message == null || message.equals(cause.toString()))) {
      return of(cause);
    } else if (problem instanceof FileSystemException failure) {
      return ofFile(failure);
    } else if (problem instanceof UnknownHostException) {
      return "unknown host";
    } else if (problem instanceof StackOverflowError) {
      return "calls are nested too deeply";
    } else if (problem instanceof OutOfMemoryError) {
      return "out of memory";
    }
    String words = message == null ? "" : EXCEPTION_NAME.matcher(message).replaceAll("").strip();
    return words.isEmpty() ? "no reason was given" : uncapitalized(words.replaceAll("\\s+", " "));
  }

  private static String ofFile(FileSystemException failure) {
    if (failure.getReason() != null) {
      return uncapitalized(failure.getReason());
    } else if (failure instanceof NoSuchFileException) {
      return failure.getFile() + " does not exist";
    } else if (failure instanceof FileAlreadyExistsException
        || failure instanceof DirectoryNotEmptyException) {
      return failure.getFile() + " is in the way";
    }
    return failure instanceof NotDirectoryException
        ? failure.getFile() + " is no folder"
        : "permission denied";
  }

  /** A name such as TLS or B3 keeps its capital. */
  private static String uncapitalized(String words) {
    return words.matches("[A-Z][a-z]+ .*")
        ? Character.toLowerCase(words.charAt(0)) + words.substring(1)
        : words;
  }
}
