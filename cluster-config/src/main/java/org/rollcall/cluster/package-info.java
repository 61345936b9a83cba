/** Starts a Pekko node, alone or in a cluster. Knows nothing of sensors. */
package org.rollcall.cluster;
