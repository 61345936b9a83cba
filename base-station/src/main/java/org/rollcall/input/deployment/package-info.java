/** Builds the field that a scenario describes. May touch the rest of {@code input}; no actors. */
package org.rollcall.input.deployment;
