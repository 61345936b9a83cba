/**
 * Conflict result on one shared channel (section 1.2 of the paper). A device with a packet is an
 * actor and plays the silent sensor; a slot is a ternary test. Knows nothing of fields or radios.
 */
package org.rollcall.mac;
