/** A plan as text, as a page and as a new layout. */
package org.rollcall.output.plan;
