/**
 * Algorithms measured over many trials: side by side for {@code compare}, and against the paper for
 * {@code reproduce}. Gives its tables and charts as text, and writes no files.
 */
package org.rollcall.study.compare;
