/** A monitored field's result in words, as a page and as a table of its sensors. */
package org.rollcall.study.outlook;
