/**
 * Starts a Pekko node, alone or in a cluster, with its addresses, TLS, failure detection and logs.
 * Knows nothing of sensors.
 */
package org.rollcall.cluster;
