/** Runs further JVMs on this machine. */
package org.rollcall.worker.process;
