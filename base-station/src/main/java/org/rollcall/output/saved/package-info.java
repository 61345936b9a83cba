/** Keeps a run on disk, so that it can be replayed. May touch {@code report} and the experiment. */
package org.rollcall.output.saved;
