/** Figures as people read them. Of the rest of the code it knows only a point. */
package org.rollcall.text;
