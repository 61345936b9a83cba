/** Reads delimited text as a table, whatever it is about. May touch {@code text}. */
package org.rollcall.input.layout.table;
