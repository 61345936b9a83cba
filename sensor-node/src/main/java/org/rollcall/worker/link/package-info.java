/** Carries letters between the JVMs of a field, whole and in order. It reads none of them. */
package org.rollcall.worker.link;
