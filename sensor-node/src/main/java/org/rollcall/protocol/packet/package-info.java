/**
 * The packets and the timing of Rollcall's own protocol on the packet radio: all that its firmware
 * and the station's computer share. It touches only {@code protocol}.
 */
package org.rollcall.protocol.packet;
