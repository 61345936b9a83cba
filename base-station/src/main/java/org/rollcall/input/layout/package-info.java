/** The front of the file readers: a file in, a site out. It knows nothing of actors or of a run. */
package org.rollcall.input.layout;
