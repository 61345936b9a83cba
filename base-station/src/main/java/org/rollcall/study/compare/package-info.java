/**
 * Measures algorithms on rosters without a field of the user's, for {@code compare --sensors} and
 * {@code reproduce}. It writes no files.
 */
package org.rollcall.study.compare;
