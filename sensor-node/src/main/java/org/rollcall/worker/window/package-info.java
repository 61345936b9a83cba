/**
 * Runs the packet radio's channel on threads and workers, a window of emulated time after another.
 */
package org.rollcall.worker.window;
