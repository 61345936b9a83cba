/** Hosts the sensor actors of one JVM, region by region. */
package org.rollcall.worker.region;
