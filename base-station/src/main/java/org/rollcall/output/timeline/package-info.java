/**
 * The page of {@code --timeline}: what the packet radio did, frame by frame. Only here are the
 * frames' bytes read as a protocol. The page's scripts are in this package's resources.
 */
package org.rollcall.output.timeline;
