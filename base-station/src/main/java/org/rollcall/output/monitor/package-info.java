/** Puts a monitor's result before its readers. It runs nothing and writes no files. */
package org.rollcall.output.monitor;
