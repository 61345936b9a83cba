/**
 * The public API against which a group-testing algorithm is written. Touches only the JDK: no
 * Pekko, no I/O, no view of the field.
 */
package org.rollcall.algorithm;
