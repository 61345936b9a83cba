/**
 * Hosts the sensor actors, region by region, in one JVM or across a cluster, and carries their
 * replies. {@code Emulation} is the way in. The station must not touch this package.
 */
package org.rollcall.worker;
