/**
 * IEEE 802.15.4 frame by frame: the air, unslotted CSMA/CA, and the chips of a field. It never
 * looks into a query or a reply.
 */
package org.rollcall.radio.csma;
