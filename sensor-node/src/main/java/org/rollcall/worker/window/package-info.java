/** Hosts the motes of one JVM under the packet radio, a window of events at a time. */
package org.rollcall.worker.window;
