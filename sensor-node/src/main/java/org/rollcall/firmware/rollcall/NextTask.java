package org.rollcall.firmware.rollcall;

/** The task that is due first of those considered. At a tie it is the one considered first. */
final class NextTask {
  TimedTask task;
  long dueMicros;

  NextTask(TimedTask task, long dueMicros) {
    this.task = task;
    this.dueMicros = dueMicros;
  }

  /** The caller asks the task for its time, since it knows the class and so calls it directly. */
  void consider(TimedTask other, long otherMicros) {
    if (otherMicros < dueMicros) {
      task = other;
      dueMicros = otherMicros;
    }
  }
}
