/** Reads the files of a site survey into a draft. May touch {@code site} and what that does. */
package org.rollcall.input.layout.format;
