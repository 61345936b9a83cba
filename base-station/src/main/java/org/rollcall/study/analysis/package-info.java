/**
 * The paper's analysis as code: its recurrences for any bucket size, the costs that follow from
 * them, and the parameters that make those least. Pure arithmetic; no Pekko and no I/O.
 */
package org.rollcall.study.analysis;
