/** What the sensors are called, as their owner knows them. Touches only the JDK. */
package org.rollcall.input.roster;
