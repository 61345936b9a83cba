/**
 * The rival to Rollcall's protocol: each sensor sends its parent a keep-alive, and only changes
 * travel on to the station. It touches the public firmware interface and nothing else of Rollcall.
 */
package org.rollcall.firmware.heartbeat;
