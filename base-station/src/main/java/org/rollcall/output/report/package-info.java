/** Renders the result of a diagnosis. May read the field and the scenario, but writes no file. */
package org.rollcall.output.report;
