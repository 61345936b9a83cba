/** Draws means with their intervals. No other package touches the charting library. */
package org.rollcall.output.chart;
