/** What passes between a mote and its radio chip, which may lie in different JVMs. */
package org.rollcall.mote.chip;
