/**
 * The layout of a field, with the station as node 0. It is plain data in flat arrays, with no
 * actors and no notion of who is alive.
 */
package org.rollcall.field;
