/** Fits Pekko to a million tiny actors. It knows nothing of sensors. */
package org.rollcall.worker.dispatch;
