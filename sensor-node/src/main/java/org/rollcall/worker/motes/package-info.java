/** Starts, wakes and stops the motes of one JVM, and watches for any that hang. */
package org.rollcall.worker.motes;
