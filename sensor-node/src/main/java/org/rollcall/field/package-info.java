/**
 * Where the nodes stand, who can hear whom, and how they move. Node 0 is the station. Plain data in
 * flat arrays, with no actors and no notion of who is alive.
 */
package org.rollcall.field;
