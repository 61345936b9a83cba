/** The sensors as their owner knows them. Touches only the JDK. */
package org.rollcall.input.roster;
