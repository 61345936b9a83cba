/** Two small firmwares to read, run and copy. They touch only the public interface. */
package org.rollcall.firmware.examples;
