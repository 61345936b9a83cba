/** Numbers and IDs as people read them, for messages and reports alike. */
package org.rollcall.wording;
