/** Measures algorithms on rosters without a field of the user's. It writes no files. */
package org.rollcall.study.compare;
