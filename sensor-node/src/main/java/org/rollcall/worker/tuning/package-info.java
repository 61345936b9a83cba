/** Fits Pekko to a million tiny actors. Only {@code reference.conf} names these classes. */
package org.rollcall.worker.tuning;
