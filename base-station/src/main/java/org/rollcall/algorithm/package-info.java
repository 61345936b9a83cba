/**
 * Public API for writing a group-testing algorithm: plain sequential code against a small test
 * interface. No Pekko, no I/O, and no view of the field.
 */
package org.rollcall.algorithm;
