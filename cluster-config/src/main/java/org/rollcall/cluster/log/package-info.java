/** Sets up where log lines go and how they look. Knows nothing of nodes. */
package org.rollcall.cluster.log;
