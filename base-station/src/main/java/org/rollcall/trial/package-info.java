/** Seeded trials in memory, for whoever needs many. It starts no actor and writes no files. */
package org.rollcall.trial;
