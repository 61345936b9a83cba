/** The key folder by which nodes and clients trust each other. Knows nothing of nodes. */
package org.rollcall.cluster.tls;
