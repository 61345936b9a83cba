/**
 * What the station of a cluster that stays up can be asked to do. It may see the truth. It serves
 * no HTTP itself.
 */
package org.rollcall.live.server;
