/** What a run tells: its events and its report, as JSON, text, CSV and HTML. It runs nothing. */
package org.rollcall.output.report;
