/** Describes a healthy field. May touch its deployment and {@code report}; no actors. */
package org.rollcall.output.inspect;
