/** The paper's analysis as code, for any bucket size. Pure arithmetic; no Pekko and no I/O. */
package org.rollcall.paper.analysis;
