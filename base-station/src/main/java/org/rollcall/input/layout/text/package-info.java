/** Decodes a user's file within the limits. May touch the parsers of XML, JSON, YAML and zip. */
package org.rollcall.input.layout.text;
