/** Finds the columns and rows of delimited text, whatever they are about. */
package org.rollcall.input.layout.table;
