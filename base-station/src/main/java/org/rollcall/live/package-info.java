/**
 * A cluster that stays up: what its station can be asked to do, where it keeps its state and logs,
 * and the client that the commands reach it with. It may see the truth, and serves no HTTP itself.
 */
package org.rollcall.live;
