/** The forms in which the results of many trials are given. It knows no kind of trial. */
package org.rollcall.output.table;
