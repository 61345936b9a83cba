/** Reads and writes scenario files, and finds the algorithm that one names. It builds no field. */
package org.rollcall.input.scenario;
