/** Builds a site from what a reader finds. May touch the decoded text, the hints and the field. */
package org.rollcall.input.layout.site;
