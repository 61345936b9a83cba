/** One reader for each format of file. */
package org.rollcall.input.layout.format;
