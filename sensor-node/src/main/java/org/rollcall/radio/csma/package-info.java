/**
 * IEEE 802.15.4 frame by frame: the air, unslotted CSMA/CA, and the chips of a field. It carries
 * bytes for any firmware, and never looks into them.
 */
package org.rollcall.radio.csma;
