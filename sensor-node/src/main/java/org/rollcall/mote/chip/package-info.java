/** The seam between a mote and its radio chip: what the one is told, and what it may order. */
package org.rollcall.mote.chip;
