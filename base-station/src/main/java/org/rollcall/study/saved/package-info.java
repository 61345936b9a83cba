/**
 * Sees a study through to its last row, in a folder from which it can be resumed. No other package
 * writes there.
 */
package org.rollcall.study.saved;
