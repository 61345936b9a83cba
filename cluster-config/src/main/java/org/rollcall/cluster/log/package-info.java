/** Sets up the log. Knows nothing of nodes. */
package org.rollcall.cluster.log;
