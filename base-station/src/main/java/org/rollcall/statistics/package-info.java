/** Means and their intervals over many trials. Pure arithmetic. */
package org.rollcall.statistics;
