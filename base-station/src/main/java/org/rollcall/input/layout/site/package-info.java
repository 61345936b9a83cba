/** A site as plain data, and the draft in which a reader builds one. */
package org.rollcall.input.layout.site;
