/** Builds the field that a scenario describes, from its files or by drawing one. Starts nothing. */
package org.rollcall.input.deployment;
