/** The readers of surveys and measurements: where sensors stand, and what they heard. */
package org.rollcall.input.layout.format;
