/** A run on disk: saving it as it happens, and comparing it with a new one. */
package org.rollcall.output.saved;
