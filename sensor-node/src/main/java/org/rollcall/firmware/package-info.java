/**
 * The public API against which a node's firmware is written. It keeps working in every later
 * release, and touches only the JDK.
 */
package org.rollcall.firmware;
