/** Sums up the rows of a study for its readers. It writes no files. */
package org.rollcall.study.summary;
