/**
 * Checks each figure of the paper against the analysis and against trials on the oracle. It starts
 * no actor and writes no files.
 */
package org.rollcall.paper;
