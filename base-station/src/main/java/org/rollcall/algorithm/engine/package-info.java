/**
 * Runs an algorithm on a testbed: the sensor actors, the oracle or the shared channel. Not public
 * API. May touch {@code algorithm} and {@code protocol}; no Pekko and no I/O.
 */
package org.rollcall.algorithm.engine;
